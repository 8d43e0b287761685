import dev.tutti.annotations.*;
import dev.tutti.runtime.*;
import java.util.*;

interface Peer { @Handler void greet(); }

interface Open { void one(); void two(); }

record Hop(int id, Messages owner) {}

record Trace(List<Hop> hops) {}

record Box<T>(T value) {}

class Linked { @Link Peer peer; }

class Heir extends Linked {}

class Nest<T> { Nest<List<T>> deeper; T value; }

class Names extends ArrayList<Object> {}

sealed interface Command {
  record Stop() implements Command {}

  record Run(Runnable action) implements Command {}
}

class Excused {
  @Waive(check = "UnsafeMessage", reason = "only ever a String") Object tag;
}

interface Receiver<M> { @Handler default void receive(M message) {} }

@Node class Numbers implements Receiver<Integer> {}

@Node class Anything implements Receiver<Object> {} // [UnsafeMessage] `message` is the open type Object

@Node
class Generic<T> {
  @Handler void put(T value) {} // [UnsafeMessage] the unbounded type variable T
}

@Node
class Messages {
  class Inner {}

  @Handler void node(Messages other) {} // [UnsafeMessage] `other` is the node Messages
  @Handler void link(Peer[] peers) {} // [UnsafeMessage] `peers[]` is a link
  @Handler void deep(Trace trace) {} // [UnsafeMessage] `trace.hops[].owner` is the node Messages
  @Handler void field(Heir heir) {} // [UnsafeMessage] `heir.peer` is a @Link
  @Handler void lambda(Runnable action) {} // [UnsafeMessage] `action` is a lambda
  @Handler void open(Open open) {} // [UnsafeMessage] the open type Open
  @Handler void object(Box<Object> box) {} // [UnsafeMessage] `box.value` is the open type Object
  @Handler void wildcard(List<? super Integer> list) {} // [UnsafeMessage] `list[]` is the open type
  @Handler void raw(List list) {} // [UnsafeMessage] the raw type List
  @Handler void key(Map<Messages, String> map) {} // [UnsafeMessage] `map[key]` is the node
  @Handler <T> void variable(T value) {} // [UnsafeMessage] the unbounded type variable T
  @Handler void sealed(Command command) {} // [UnsafeMessage] `(command as Run).action` is a lambda
  @Handler void inner(Inner inner) {} // [UnsafeMessage] `inner.Messages.this` is the node
  @Handler void inherited(Names names) {} // [UnsafeMessage] `names[]` is the open type Object
  @Handler void jdk(Random random) {} // [UnsafeMessage] the JDK's class Random

  @Handler void fine(Nest<String> nest, Box<? extends List<int[]>> box, java.time.Duration time, Excused excused) {}

  @Waive(check = "UnsafeMessage", reason = "only ever a String")
  @Handler void waived(Object value) {}
}

class Subclass extends Messages {}
