import dev.tutti.annotations.*;
import dev.tutti.runtime.*;
import java.util.*;

interface Receiver<M> {
  @Handler void receive(M message);

  @Handler default void ping() { System.out.println("default ping"); }

  default String kind() { return "receiver"; }
}

interface Wide { Object value() throws Exception; }

interface Narrow { String value() throws java.io.IOException; }

interface Both extends Wide, Narrow, Comparable<Both> {
  @Handler void poke();
}

interface Ticker { @Handler void tick(int count); }

@Node
abstract class Base<N extends Number> implements Receiver<N> {
  abstract int unfinished();

  @Handler void number(N number) { System.out.println("number " + number); }

  <U extends N> U pick(U one, List<? super N> others) { return one; }

  <T> T hide(T value, N number) { return value; }
}

class Middle<T extends Number & Comparable<T>> extends Base<T> {
  <C extends CharSequence> Middle(C name, int... rest) throws Exception {}

  @Override int unfinished() { return 1; }

  @Override public void receive(T message) { System.out.println("middle " + message); }
}

class Leaf extends Middle<Integer> implements java.io.Serializable {
  private static final long serialVersionUID = 1L;

  Leaf() throws Exception { super("leaf"); }

  @Override public void receive(Integer message) { System.out.println("leaf " + message); }

  @Handler void over(int value) { System.out.println("int"); }

  @Handler void over(long value) { System.out.println("long"); }

  @Handler void over(Integer value) { System.out.println("Integer"); }

  @Handler void over(List<String> value) { System.out.println("List"); }

  @Handler void over(Collection<String> value) { System.out.println("Collection"); }

  @Handler void many(String first, int... rest) { System.out.println(first + Arrays.toString(rest)); }

  @Handler <T extends Number> void generic(T one, List<? extends T> more) { System.out.println(one + " " + more); }

  @Handler protected synchronized void throwing() throws java.io.IOException { System.out.println("throwing"); }

  @Deprecated(forRemoval = true) @Handler void old() {}

  @Handler void yield(int route, int out, int word0, int in, int target) { System.out.println(route + out + word0 + in + target); }

  @Handler void dispatch() {}
}

@Node
class Closed<T> {
  private record Secret(int value) {}

  private int secrets;

  private Closed() {}

  static Closed<String> create() { return new Closed<>(); }

  static void tell(Closed<?> link) { link.secret(1L, new Secret(2)); }

  static void peek(Closed<?> link) { System.out.println(link.last(0.5)); }

  @Handler void secret(long before, Secret secret) { System.out.println(before + " " + secret); }

  Secret last(double unused) { return new Secret(++secrets); }
}

class Outer<T> {
  @Node
  class Inner<U> {
    Inner(T outer, U inner) {}

    @Handler void hello() { System.out.println("inner"); }
  }

  @Node
  class Shut {
    private Shut() {}

    @Handler void hello() { System.out.println("shut"); }

    T nothing(T value) { return value; }
  }

  Shut shut() { return new Shut(); }
}

@Node
class Driver {
  static class App {
    @Handler void wake(String why) { System.out.println("app " + why); }
  }

  record Fixed(String name) implements Ticker {
    @Override public void tick(int count) { System.out.println(name + count); }
  }

  @Link Leaf leaf;
  @Link List<? extends Receiver<Integer>> receivers;
  @Link Closed<String> closed;
  @Link Outer<String>.Inner<Long> inner;
  @Link Map<String, Outer<String>.Shut> shut;
  final App app = new App();

  @Handler
  void start() {
    receivers.get(0).receive(1);
    receivers.get(1).receive(2);
    receivers.get(0).ping();
    Sim.after(1, leaf).number(3);
    Sim.after(2, leaf).over(1);
    Sim.after(3, leaf).over(1L);
    Sim.after(4, leaf).over((Integer) 1);
    Sim.after(5, leaf).over(List.of("a"));
    Sim.after(6, leaf).over((Collection<String>) List.of("a"));
    Sim.after(7, leaf).many("many", 1, 2);
    Sim.after(8, leaf).generic(1.5, List.of(2.5));
    try {
      Sim.after(9, leaf).throwing();
    } catch (java.io.IOException e) {
      throw new AssertionError(e);
    }
    Sim.after(10, leaf).yield(1, 2, 3, 4, 5);
    Closed.tell(Sim.after(11, closed));
    Sim.after(12, inner).hello();
    Sim.after(13, shut.get("s")).hello();
    Sim.after(14, app).wake("part");
    Sim.<Ticker>after(15, new Fixed("record")).tick(1);
    Ticker lambda = count -> System.out.println("lambda" + count);
    Sim.after(16, lambda).tick(2);
    App anonymous = new App() {
      @Override void wake(String why) { System.out.println("anonymous " + why); }
    };
    Sim.after(17, anonymous).wake("part");
  }
}

@Model
class Classes {
  @Global(at = "start")
  void build(World world) throws Exception {
    Driver driver = world.add(new Driver());
    driver.leaf = world.add(new Leaf());
    Middle<Integer> anonymous = world.add(new Middle<Integer>("anonymous") {});
    driver.receivers = List.of(driver.leaf, anonymous);
    driver.closed = world.link(driver, world.add(Closed.create()), 0);
    Outer<String> outer = new Outer<>();
    driver.inner = world.add(outer.new Inner<>("a", 1L));
    driver.shut = Map.of("s", world.add(outer.shut()));
    Closed.peek(driver.closed);
    Closed.peek(world.target(driver.closed));
    Sim.after(0, driver).start();
  }
}
