import dev.tutti.annotations.*;
import dev.tutti.runtime.*;
import java.util.*;

@Node
class Bad {
  @Handler int answer() { return 1; } // [BadHandler] Bad.answer returns a value
  @Handler static void shared() {} // [BadHandler] is static
  @Handler private void hidden() {} // [BadHandler] is private
  @Handler final void fixed() {} // [BadHandler] is final
}

class Heir extends Bad {}

interface First { @Handler void first(); }

interface Second { @Handler void second(); }

class Plain {
  public final void first() {} // [BadHandler] Plain.first is final
}

class Adapted extends Plain implements First {}

final class Part {
  @Handler void lost() {} // [BadHandler] `lost` of Part, because that class is final
}

final class Served implements First {
  @Override public void first() {}
}

record Half() implements First, Second {
  @Override public void first() {}
  @Override public void second() {} // [BadHandler] `second` of Half, because that class is a record
}

sealed interface Peer { @Handler void greet(); }

@Node
non-sealed class Greeter implements Peer {
  @Override public void greet() {}
}
