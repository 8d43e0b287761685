package dev.tutti.runtime.internal.progress;

import dev.tutti.runtime.Time;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.OptionalLong;

/** How fast a run goes, and how long it has left. */
final class Pace {
  private static final int BAR_WIDTH = 20;

  /** Speeds are averaged over about this many seconds. */
  private static final double MEMORY = 10;

  /** After this long at one time, the speed so far says nothing of the time left. */
  private static final double STILL_SECONDS = 3;

  private final OptionalLong stop;
  private Reading latest = new Reading(true, 0, 0, 0);
  private double recentSeconds;
  private double recentEvents;
  private double recentTicks;
  private double stillFor;

  Pace(OptionalLong stop) {
    this.stop = stop;
  }

  /** Leaves the time before a resumed run's checkpoint out of its speed. */
  void startAt(long time) {
    latest = new Reading(true, time, 0, 0);
  }

  void add(Reading reading, double seconds) {
    if (!reading.settingUp()) {
      double kept = Math.exp(-seconds / MEMORY);
      recentSeconds = kept * recentSeconds + seconds;
      recentEvents = kept * recentEvents + (double) (reading.events() - latest.events());
      recentTicks = kept * recentTicks + (double) (reading.time() - latest.time());
    }
    stillFor = reading.time() == latest.time() ? stillFor + seconds : 0;
    latest = reading;
  }

  String bar() {
    if (latest.settingUp() || stop.isEmpty()) {
      return text();
    }
    int filled = (int) (BAR_WIDTH * share());
    return "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + text();
  }

  String text() {
    if (latest.settingUp()) {
      return "setting up";
    }
    String time =
        Time.format(
            new BigDecimal(latest.time(), new MathContext(4, RoundingMode.DOWN)).longValue());
    String speed = count(recentEvents / recentSeconds) + " events/s";
    if (stop.isEmpty()) {
      return time + " simulated, " + speed;
    }
    double left = (double) (stop.getAsLong() - latest.time()) * recentSeconds / recentTicks;
    return (int) (100 * share())
        + "%, "
        + time
        + " of "
        + Time.format(stop.getAsLong())
        + ", "
        + speed
        + (stillFor < STILL_SECONDS && left < 1e8 ? ", " + duration(left) + " left" : "");
  }

  private double share() {
    return Math.min(1, (double) latest.time() / (double) Math.max(1, stop.getAsLong()));
  }

  private static String count(double value) {
    if (value < 1e3) {
      return Long.toString(Math.round(value));
    }
    return value < 1e6
        ? String.format(Locale.ROOT, "%.1fk", value / 1e3)
        : String.format(Locale.ROOT, "%.1fM", value / 1e6);
  }

  static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 100) {
      return whole + " s";
    }
    return whole < 3600
        ? whole / 60 + " min " + whole % 60 + " s"
        : whole / 3600 + " h " + whole % 3600 / 60 + " min";
  }
}
