import dev.tutti.annotations.*;
import dev.tutti.runtime.*;
import java.util.*;

@Node final class Final {} // [BadNode] Node Final is final
@Node sealed class Sealed {} // [BadNode] is sealed
non-sealed class Reopened extends Sealed {}
@Node record Rec() {} // [BadNode] is a record
@Node enum Enumerated { ONE } // [BadNode] is an enum
@Node interface Face {} // [BadNode] the interface Face
@Node @interface Marker {} // [BadNode] the interface Marker
@Node class Good {}
final class FinalChild extends Good {} // [BadNode] Node FinalChild is final

class Holder {
  @Node private static class Private {} // [BadNode] is private

  private static class Wall {
    @Node static class Behind {} // [BadNode] is in a private class
  }

  @Node static class Bounded<T extends Wall> {} // [CannotGenerate] has a bound
  @Node static class Twin {}
}

@Node class Holder_Twin {} // [CannotGenerate] so does Holder.Twin
@Node class Taken {} // [CannotGenerate] needs the class name Taken_Link
class Taken_Link {}

@Node
class Reserved {
  void tuttiRoute() {} // [CannotGenerate] Reserved.tuttiRoute
}
