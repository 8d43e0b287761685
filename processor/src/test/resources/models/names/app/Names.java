import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Model;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;

record Object(int value) {}

record Inbox(double value, java.lang.String text) {}

record Values(float value) {}

record Double(Long value) {}

class String {}

class Override {}

class SuppressWarnings {}

class Throwable {}

class Launcher {}

class Main {}

class Dispatcher {}

class Class {}

@dev.tutti.annotations.Node
class Node {
  static class EventBlock {}

  interface LinkProxy {}

  enum Codecs { ONE }
}

class Route extends Node {
  int route;
  int dev;
  int java;

  @Handler
  void take(Object object, Inbox inbox, Values Values, Double Float, Codecs codecs, int[] more) {
    System.out.println(object + " " + inbox + " " + Values + " " + Float + " " + codecs + " " + more[0]);
  }
}

class Link extends Route {}

class Odd$Name {
  static class Inner$ extends Link {}
}

@Model(main = "Start")
class Names {
  @Global(at = "start")
  void build(World world) {
    Sim.after(0, world.add(new Odd$Name.Inner$()))
        .take(new Object(1), new Inbox(2, "t"), new Values(3), new Double(4L), Node.Codecs.ONE, new int[] {5});
  }
}
