package dev.tutti.net.internal.flow;

import dev.tutti.net.FlowResult;
import dev.tutti.net.traffic.Flow;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** Counts the flows that did not finish by their reason, and names the first few of each. */
final class UnfinishedFlows {
  private static final int MOST_NAMED = 3;

  private enum Reason {
    NO_PATH("failed, with no path to the destination"),
    TIMED_OUT("failed, as the sender gave up after repeated timeouts"),
    LOST_DATAGRAMS("lost datagrams"),
    UNTRIGGERED("still waiting for a trigger"),
    RUNNING("still running at the end"),
    LATER("not yet due to start");

    final String words;

    Reason(String words) {
      this.words = words;
    }
  }

  private static final class Tally {
    final StringJoiner named = new StringJoiner(", ");
    long count;
  }

  private final Map<Reason, Tally> tallies = new EnumMap<>(Reason.class);
  private final long endTime;

  UnfinishedFlows(long endTime) {
    this.endTime = endTime;
  }

  void add(FlowResult result) {
    Flow flow = result.flow();
    Reason reason =
        switch (result.status()) {
          case UNREACHABLE -> Reason.NO_PATH;
          case TIMED_OUT -> Reason.TIMED_OUT;
          case INCOMPLETE -> Reason.LOST_DATAGRAMS;
          case RUNNING -> Reason.RUNNING;
          case NOT_STARTED -> flow.start() < endTime ? Reason.UNTRIGGERED : Reason.LATER;
          case FINISHED -> throw new IllegalArgumentException(result + " has finished");
        };
    Tally tally = tallies.computeIfAbsent(reason, unused -> new Tally());
    if (++tally.count <= MOST_NAMED) {
      tally.named.add(result.id() + " (host " + flow.source() + " to " + flow.destination() + ")");
    }
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    tallies.forEach(
        (reason, tally) -> {
          String flows = tally.count == 1 ? "flow" : "flows";
          String line = String.format(Locale.ROOT, "%,d %s %s", tally.count, flows, reason.words);
          // Nothing is wrong with these, so there is none to look into.
          if (reason != Reason.LATER) {
            line += ": " + flows + " " + tally.named + (tally.count > MOST_NAMED ? ", ..." : "");
          }
          lines.add(line);
        });
    return lines;
  }
}
