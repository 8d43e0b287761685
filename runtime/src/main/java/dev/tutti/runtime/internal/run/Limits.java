package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.Time;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.kernel.KernelReport;
import dev.tutti.runtime.internal.topology.LinkGraph;
import dev.tutti.runtime.internal.topology.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Says why more threads cannot make a run faster, where its figures show a cause. */
final class Limits {
  /** The kernel never shares a shorter round. */
  private static final long SMALL_ROUND_NANOS = 25_000;

  private static final double MOST = 0.6;

  /** The share of a run above which Tutti's own work is named. */
  private static final double NOTABLE = 0.25;

  /** Shorter runs say little about a model. */
  private static final long FEWEST_EVENTS = 1000;

  private static final double FEWEST_SECONDS = 0.25;

  private final List<NodeState> nodes;
  private final LinkGraph graph;
  private final KernelReport report;
  private final long events;
  private final List<String> sentences = new ArrayList<>();

  Limits(List<NodeState> nodes, LinkGraph graph, KernelReport report, long events) {
    this.nodes = nodes;
    this.graph = graph;
    this.report = report;
    this.events = events;
  }

  List<String> sentences() {
    return List.copyOf(sentences);
  }

  /** Takes a kind of work that runs on one thread while the nodes wait. */
  void considerSerial(String work, long nanos, double runSeconds) {
    double share = (double) nanos / 1e9 / runSeconds;
    if (runSeconds >= FEWEST_SECONDS && share > 0.5) {
      sentences.add(
          work
              + " took "
              + percent(Math.min(1, share))
              + " of the time, on one thread while all nodes waited.");
    }
  }

  /** Takes Tutti's own work around the {@code turns} times at which global events ran. */
  void considerOverhead(Overhead overhead, long movingNanos, long turns, double runSeconds) {
    double whole = runSeconds * 1e9;
    double share = (double) (overhead.total() + movingNanos) / whole;
    if (runSeconds < FEWEST_SECONDS || share <= NOTABLE || turns == 0) {
      return;
    }
    Map<String, Long> kinds = new LinkedHashMap<>();
    kinds.put("wiring links", overhead.wiring);
    kinds.put("auditing objects", overhead.audit);
    kinds.put("partitioning", overhead.partition);
    kinds.put("moving nodes between ranks", movingNanos);
    String parts =
        kinds.entrySet().stream()
            .filter(kind -> (double) kind.getValue() / whole >= 0.01)
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .map(kind -> percent((double) kind.getValue() / whole) + " " + kind.getKey())
            .collect(Collectors.joining(", "));
    String why =
        overhead
            .commonestReason()
            .map(
                reason ->
                    String.format(
                        Locale.ROOT,
                        " It walked all nodes %,d times out of %,d, %sbecause %s.",
                        overhead.walks(),
                        turns,
                        reason.getValue() == overhead.walks() ? "" : "most often ",
                        reason.getKey()))
            .orElse(
                overhead.countsLinks && overhead.wiring > overhead.audit
                    ? " It counts the links of each node that has run, since handlers make"
                        + " requests, which take the median delay."
                    : "");
    sentences.add(
        "Tutti's own work around global events took "
            + percent(Math.min(1, share))
            + " of the time: "
            + parts
            + "."
            + (movingNanos > 0 ? " Every node goes to the leader and back for each." : "")
            + why);
  }

  /** {@code globalTurns} is how often global events have ended a round. */
  void considerPartition(Partition partition, long globalTurns) {
    long inRounds = report.threads().get(0).total();
    long busy = report.threads().stream().mapToLong(time -> time.total() - time.waiting()).sum();
    boolean ranInParallel = (double) busy * MOST > (double) inRounds;
    if (events < FEWEST_EVENTS || ranInParallel || considerLargestLp(partition)) {
      return;
    }
    long rounds = Math.max(1, report.rounds());
    if (busy / rounds < SMALL_ROUND_NANOS || events < 2 * rounds) {
      sentences.add(
          String.format(
                  Locale.ROOT,
                  "Rounds are too small to share among threads, at %,.1f events each. ",
                  (double) events / (double) rounds)
              + (2 * globalTurns > rounds
                  ? "Global events end most of them early."
                  : lookahead(partition)));
    }
  }

  private String lookahead(Partition partition) {
    String start = "A round spans the lookahead, " + Time.format(partition.lookahead());
    if (graph.addressDelay() == partition.lookahead()) {
      return start + ", which is the shortest @Node(delay).";
    }
    return graph
        .shortest(
            edge ->
                partition.lpOf(edge.from()) != partition.lpOf(edge.to())
                    && edge.delay() == partition.lookahead())
        .map(edge -> start + ", which is set by " + link(edge) + ".")
        .orElse(start + ", which is the time that Sim.requestGlobal takes.");
  }

  private boolean considerLargestLp(Partition partition) {
    List<NodeState> placed = nodes.subList(0, partition.nodeCount());
    long[] sends = new long[partition.lpCount()];
    placed.forEach(node -> sends[partition.lpOf(node.id)] += node.sends);
    double total = (double) Arrays.stream(sends).sum();
    List<NodeState> members =
        placed.stream()
            .filter(node -> (double) sends[partition.lpOf(node.id)] > MOST * total)
            .toList();
    if (members.isEmpty() || total < FEWEST_EVENTS) {
      return false;
    }
    NodeState busiest = Collections.max(members, Comparator.comparingLong(node -> node.sends));
    int lp = partition.lpOf(busiest.id);
    String share =
        percent((double) sends[lp] / total) + " of the work, counted in events sent and timers set";
    if (members.size() == 1 || (double) busiest.sends > MOST * total) {
      sentences.add(
          "One node, "
              + name(busiest.id)
              + ", does "
              + percent((double) busiest.sends / total)
              + " of the work, counted in events sent and timers set, and a node runs on one thread.");
      return true;
    }
    String tie =
        graph.addressDelay() == 0
            ? " Any node can reach another without delay, since a @Node(delay) is 0."
            : graph
                .shortest(
                    edge ->
                        edge.from() != edge.to()
                            && partition.lpOf(edge.from()) == lp
                            && partition.lpOf(edge.to()) == lp)
                .map(
                    edge ->
                        " It is kept together by short links, such as "
                            + link(edge)
                            + ". "
                            + (edge.delay() == 0
                                ? "A link without delay is never cut."
                                : "--cut-threshold "
                                    + Time.format(edge.delay())
                                    + " cuts it, but makes rounds shorter."))
                .orElse("");
    sentences.add(
        String.format(
            Locale.ROOT,
            "One LP of %,d nodes, among them %s, does %s, and an LP runs on one thread.%s",
            members.size(),
            name(busiest.id),
            share,
            tie));
    return true;
  }

  private String link(LinkGraph.Edge edge) {
    return "the link from "
        + name(edge.from())
        + " to "
        + name(edge.to())
        + " ("
        + Time.format(edge.delay())
        + "; the median delay is "
        + Time.format(graph.medianDelay())
        + ")";
  }

  private String name(int id) {
    return "node " + id + " (" + nodes.get(id).dispatcher.type().getSimpleName() + ")";
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
