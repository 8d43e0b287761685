package dev.tutti.net.traffic;

import dev.tutti.net.internal.text.Fields;
import dev.tutti.runtime.Time;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The units of sizes and times, as headers and cells spell them. Case does not matter. */
final class Units {
  static final String SIZE = "(?:[kmgt]i?|kilo|mega|giga|tera)?(?:bytes?|b)";
  static final String TIME = "(?:[pnuµμm]|pico|nano|micro|milli)?(?:seconds?|secs?|s)";

  private static final Pattern SIZE_UNIT = Pattern.compile(SIZE);
  private static final Pattern TIME_UNIT = Pattern.compile(TIME);

  private Units() {}

  /** Returns the bytes in a unit: 1,000 in a kB, and 1,024 in a KiB. */
  static long bytes(String unit) {
    String name = matching(SIZE_UNIT, unit, "a unit of size, such as B, kB or MiB");
    long base = name.matches(".ib.*") ? 1024 : 1000;
    long bytes = 1;
    for (int power = "kmgt".indexOf(name.charAt(0)); power >= 0; power--) {
      bytes *= base;
    }
    return bytes;
  }

  static long picos(String unit) {
    String name = matching(TIME_UNIT, unit, "a unit of time: ps, ns, us, ms or s");
    return switch (name.charAt(0)) {
      case 'p' -> 1;
      case 'n' -> Time.nanos(1);
      case 'm' -> name.startsWith("micro") ? Time.micros(1) : Time.millis(1);
      case 's' -> Time.seconds(1);
      default -> Time.micros(1);
    };
  }

  private static String matching(Pattern units, String unit, String what) {
    Matcher match = units.matcher(unit.toLowerCase(Locale.ROOT));
    if (!match.matches()) {
      throw Fields.expected(what, unit);
    }
    return match.group();
  }
}
