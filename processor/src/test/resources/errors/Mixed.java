import dev.tutti.annotations.*;
import dev.tutti.runtime.*;
import java.util.*;

@Node final class Final {} // [BadNode] is final

class Mixed {
  void method() {
    @Node class Local {} // [BadNode] is local
  }
}
