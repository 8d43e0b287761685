package dev.tutti.net;

import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A time for which the links between two nodes are down, as {@code --fail} gives it. */
record Outage(int a, int b, long from, long until) {
  private static final Pattern TEXT =
      Pattern.compile("(\\d{1,9})\\s*-\\s*(\\d{1,9})\\s*@(.+?)(?:\\.\\.(.+))?");

  /** Reads a list such as {@code 2-3@1ms..5ms,4-5@2ms}. */
  static List<Outage> parseAll(String text) {
    List<Outage> outages = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      Outage outage = parse(item.strip());
      if (outages.stream().anyMatch(outage::meets)) {
        throw new IllegalArgumentException("'" + item + "' meets another outage of that link");
      }
      outages.add(outage);
    }
    return outages;
  }

  private static Outage parse(String text) {
    Matcher match = TEXT.matcher(text);
    if (!match.matches()) {
      throw new IllegalArgumentException(
          "expected two nodes and a time, as in 2-3@1ms or 2-3@1ms..5ms, but found '" + text + "'");
    }
    int a = Integer.parseInt(match.group(1));
    int b = Integer.parseInt(match.group(2));
    long from = Time.parse(match.group(3).strip());
    long until = match.group(4) == null ? Long.MAX_VALUE : Time.parse(match.group(4).strip());
    if (until <= from) {
      throw new IllegalArgumentException("'" + text + "' must end after it begins");
    }
    return new Outage(Math.min(a, b), Math.max(a, b), from, until);
  }

  private boolean meets(Outage other) {
    return a == other.a && b == other.b && from <= other.until && other.from <= until;
  }

  void schedule(Fabric fabric, World world) {
    List<Integer> links = fabric.linksBetween(a, b);
    if (links.isEmpty()) {
      throw new BadInputException("--fail: no link joins the nodes " + a + " and " + b);
    }
    world.at(Math.max(from, Sim.now()), () -> links.forEach(fabric::fail));
    world.at(Math.max(until, Sim.now()), () -> links.forEach(fabric::recover));
  }
}
