import dev.tutti.annotations.*;
import dev.tutti.runtime.*;
import java.util.*;

interface Peer { @Handler void greet(); }

interface Open { void one(); void two(); }

record Hop(int id, Messages owner) {}

record Trace(List<Hop> hops) {}

record Box<T>(T value) {}

class Linked { @Link Messages peer; }

class Heir extends Linked {}

class Nest<T> { Nest<List<T>> deeper; T value; }

class Names extends ArrayList<Random> {}

sealed interface Command {
  record Stop() implements Command {}

  record Run(Runnable action) implements Command {}
}

class Excused {
  @Waive(check = "UnsafeMessage", reason = "only ever null") Runnable tag;
}

interface Receiver<M> { @Handler default void receive(M message) {} }

@Node class Numbers implements Receiver<Integer> {}

@Node class Anything implements Receiver<Object> {}

@Node class Actions implements Receiver<Runnable> {} // [UnsafeMessage] `message` is a lambda

@Node(delay = "1ms") class Roamer { @Handler void meet(Map<Roamer, List<Roamer>> others) {} }

@Node
class Generic<T> {
  @Handler void put(T value) {}
}

@Node
class Messages {
  class Inner {}

  @Handler void node(Messages other) {} // [UnsafeMessage] `other` is the node Messages
  @Handler void link(Peer[] peers) {}
  @Handler void deep(Trace trace) {} // [UnsafeMessage] `trace.hops[].owner` is the node Messages
  @Handler void field(Heir heir) {} // [UnsafeMessage] `heir.peer` is the node Messages
  @Handler void lambda(Runnable action) {} // [UnsafeMessage] `action` is a lambda
  @Handler void open(Open open) {}
  @Handler void object(Box<Object> box) {}
  @Handler void wildcard(List<? super Integer> list) {}
  @Handler void raw(List list) {}
  @Handler void key(Map<Messages, String> map) {} // [UnsafeMessage] `map[key]` is the node
  @Handler <T> void variable(T value) {}
  @Handler void sealed(Command command) {} // [UnsafeMessage] `(command as Run).action` is a lambda
  @Handler void inner(Inner inner) {} // [UnsafeMessage] `inner.Messages.this` is the node
  @Handler void inherited(Names names) {} // [UnsafeMessage] `names[]` is of the JDK's class Random
  @Handler void jdk(Random random) {} // [UnsafeMessage] the JDK's class Random

  @Handler void fine(Nest<String> nest, Box<? extends List<int[]>> box, java.time.Duration time, Excused excused) {}

  @Waive(check = "UnsafeMessage", reason = "only ever null")
  @Handler void waived(Runnable value) {}
}

class Subclass extends Messages {}
