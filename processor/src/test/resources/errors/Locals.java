import dev.tutti.annotations.*;
import dev.tutti.runtime.*;
import java.util.*;

interface Ticker { @Handler void tick(); }

interface Taker<T> { @Handler void take(T value); }

@Node
class Host {
  final int address = Integer.parseInt("1");

  int address() { return address; }

  int weight() { return 1; }
}

final class Fixed implements Ticker {
  @Override
  public void tick() {
    Sim.after(1, this).tick(); // [BadTarget] Sim.<Ticker>after
    Sim.<Ticker>after(1, this).tick();
  }
}

class Locals {
  void method() {
    @Node class Local {} // [BadNode] Node Local is local
    class Child extends Host {}
    class Mixed extends Host implements Ticker {
      @Override public void tick() {} // [BadHandler] `tick` of Mixed, because that class is local
    }
    new Host() {
      @Override int weight() { return 2; }
      @Override int address() { return 2; } // [BadNode] its override of the getter `address`
      @Link String wrong; // [BadLink] of type String
      @Handler void extra() {} // [BadHandler] because that class is anonymous
    };
    new Taker<Object>() {
      @Override public void take(Object value) {}
    };
  }
}
