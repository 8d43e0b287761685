import dev.tutti.annotations.*;
import dev.tutti.runtime.*;
import java.util.*;

record Rate(long bits) {
  static Rate parse(String text) { return new Rate(Long.parseLong(text)); }
}

class Base {
  @Param int maxRtt;
}

@Model(main = "Options")
class Params extends Base {
  @Param(time = true) long delay;
  @Param List<Rate> rates;
  @Param java.nio.file.Path[] files;
  @Param Thread.State state;

  @Param int maxRTT; // [BadParam] both the option --max-rtt
  @Param int threads; // [BadParam] --threads, which every Main already has
  @Param static int shared; // [BadParam] is static
  @Param final int fixed = 1; // [BadParam] is final
  @Param Object anything; // [BadParam] of type Object
  @Param int[][] grid; // [BadParam] of type int[][]
  @Param(time = true) int brief; // [BadParam] is a time, but of type int
  @Link Host host; // [BadLink] is in the model
}

@Model(main = "Odd", resolution = "5us") class Uneven {} // [BadTime] no power of ten

@Model(main = "Years", resolution = "1ms")
class Decades {
  @Global(at = "3650d") void fine() {}
  @Global(at = "1500us") void between() {} // [BadTime] not a multiple of the model's resolution, 1ms
}

@Model(main = "Events")
class Globals {
  @Global(at = "start", every = "1ms") private static void fine(World world) {}

  @Global void never() {} // [BadGlobal] never runs
  @Global(at = "soon") void vague() {} // [BadTime] `at` of Globals.vague
  @Global(every = "1 week") void weekly() {} // [BadTime] unknown unit
  @Global(at = "107d") void far() {} // [BadTime] past the longest time, 106 days
  @Global(every = "0") void always() {} // [BadGlobal] a period of zero
  @Global(at = "end", every = "1ms") void late() {} // [BadGlobal] cannot repeat after the end
  @Global(at = "start") void needy(int count) {} // [BadGlobal] has parameters
  @Global(at = "end") void fine() {} // [BadGlobal] the name of another global event
  @Global(at = "start") int field; // [BadGlobal] is a field
}

@Node
class Host {
  @Global static int[] table;
  @Param int size; // [BadParam] is not in a model
  @Global(at = "start") void start() {} // [BadGlobal] is not in a model
}

class Forgotten {
  @Global(at = "start") void start() {} // [BadGlobal] Mark Forgotten @Model
}

@Model class One {}
@Model class Two {} // [BadModel] needs the class name Main, but so does One
@Model(main = "Host") class Clash {} // [BadModel] a source file declares it
@Model(main = "a.B") class Dotted {} // [BadModel] names its main class 'a.B'
@Model(main = "") class Blank {} // [BadModel] names its main class ''
@Model(main = "record") class Keyword {} // [BadModel] names its main class 'record'
@Model(main = "A") abstract class Abstract {} // [BadModel] cannot be instantiated
@Model(main = "B") interface Face {} // [BadModel] cannot be instantiated
@Model(main = "C") class Needy { Needy(int size) {} } // [BadModel] no constructor without parameters

class Outer {
  @Model(main = "D") class Inner {} // [BadModel] out of its Main's reach
}
