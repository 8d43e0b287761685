package dev.tutti.runtime.internal.cluster;

import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.adaptive.AdaptiveKernel;
import dev.tutti.runtime.internal.adaptive.Tuning;
import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.TimerState;
import dev.tutti.runtime.internal.kernel.Event;
import dev.tutti.runtime.internal.kernel.Kernel;
import dev.tutti.runtime.internal.kernel.KernelReport;
import dev.tutti.runtime.internal.plan.Planner;
import dev.tutti.runtime.internal.ranks.Peers;
import dev.tutti.runtime.internal.ranks.Ranks;
import dev.tutti.runtime.internal.record.Recorder;
import dev.tutti.runtime.internal.state.EventCodec;
import dev.tutti.runtime.internal.state.UnsavableException;
import dev.tutti.runtime.internal.topology.LinkGraph;
import dev.tutti.runtime.internal.topology.Partition;
import dev.tutti.runtime.internal.value.Addressable;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The kernel of a run on several ranks, at the rank that has built the model. It lends nodes to the
 * followers before rounds, and calls them home before a global event, which therefore runs once and
 * sees what it would in one process.
 */
public final class Leader implements Kernel {
  /**
   * What the leader needs of its run.
   *
   * @param plugIns gives the classes in the nodes' state that the model's code does not name
   * @param run leads to all that global events and consumers can reach, statics aside
   * @param isReadByHandlers takes a static field, or one of a node behind a link
   * @param interrupt is called when any rank has been told to end
   */
  public record Host(
      Class<?> model,
      Supplier<List<Class<?>>> plugIns,
      Object run,
      Predicate<Field> isReadByHandlers,
      Runnable interrupt) {}

  private final Peers peers;
  private final Planner planner;
  private final Tuning tuning;
  private final Host host;
  private final AdaptiveKernel local;
  private final Lender lender;

  /** From rank 1 on. */
  private final List<Delegate> delegates = new ArrayList<>();

  /** While the nodes are home: what global events have sent, and the events for parts. */
  private final List<Event> held = new ArrayList<>();

  private List<NodeState> nodes = List.of();
  private List<NodeState> own = List.of();
  private LinkGraph graph = LinkGraph.EMPTY;
  private long rewiredAt;
  private int repartitions;
  private boolean home = true;
  private boolean wasGathered;
  private long movingNanos;

  /** Set while the followers are not waiting for an order, and so for good after a fault. */
  private boolean outOfStep;

  /** Takes a kernel that was made with the same peers. */
  public Leader(
      Peers peers,
      Planner planner,
      Tuning tuning,
      Host host,
      AdaptiveKernel local,
      Recorder recorder) {
    this.peers = peers;
    this.planner = planner;
    this.tuning = tuning;
    this.host = host;
    this.local = local;
    this.lender = new Lender(host);
    for (int rank = 1; rank < peers.ranks.size(); rank++) {
      delegates.add(new Delegate(recorder.newShard(), NodeState.global(0), peers));
    }
  }

  @Override
  public void rewire(List<NodeState> nodes, LinkGraph graph, long now) {
    this.nodes = List.copyOf(nodes);
    this.graph = graph;
    this.rewiredAt = now;
  }

  @Override
  public void add(Event event) {
    held.add(event);
  }

  /** No rank has a timer filed while the nodes are home. */
  @Override
  public void cancel(TimerState timer, NodeState owner) {}

  /** Each rank does that for the nodes that it is lent. */
  @Override
  public void adoptTimers(List<NodeState> restored) {}

  @Override
  public boolean advance(long limit) {
    if (!home && planner.wantsLoads() && planner.observe(loads(), busyNanos())) {
      repartitions++;
      gather();
    }
    if (home) {
      long began = System.nanoTime();
      scatter();
      movingNanos += wasGathered ? System.nanoTime() - began : 0;
      wasGathered = false;
    }
    outOfStep = true;
    peers.tell(rank -> new Order.Advance(limit));
    boolean reached = local.advance(limit);
    hearStatuses();
    if (local.anyRankIsInterrupted()) {
      host.interrupt().run();
    }
    return reached;
  }

  @Override
  public List<NodeState> sampleElsewhere(List<NodeState> all, long since, long time) {
    if (home) {
      return all;
    }
    outOfStep = true;
    peers.tell(rank -> new Order.Sample(since, time));
    hearStatuses();
    return own;
  }

  private void hearStatuses() {
    List<Status> statuses = peers.hear(Status.class);
    outOfStep = false;
    for (int i = 0; i < statuses.size(); i++) {
      delegates.get(i).take(statuses.get(i), nodes);
    }
  }

  private long[] loads() {
    peers.tell(rank -> new Order.TellLoads());
    long[] sends = new long[nodes.size()];
    own.forEach(node -> sends[node.id] = node.sends);
    for (long[] theirs : peers.hear(long[].class)) {
      Arrays.setAll(sends, node -> sends[node] + theirs[node]);
    }
    return sends;
  }

  private long[] busyNanos() {
    return threadsByRank()
        .mapToLong(
            times ->
                times.stream().mapToLong(time -> time.total() - time.waiting()).max().orElse(0))
        .toArray();
  }

  private Stream<List<KernelReport.ThreadTime>> threadsByRank() {
    return Stream.concat(
        Stream.of(local.report().threads()), delegates.stream().map(delegate -> delegate.threads));
  }

  private void scatter() {
    Partition partition = tuning.cut(graph);
    int[] rankOfLp = planner.ranksOfLps(graph, partition);
    int[] rankOfNode =
        IntStream.range(0, nodes.size()).map(id -> rankOfLp[partition.lpOf(id)]).toArray();
    List<Loan.Contents> shares =
        Stream.generate(() -> new Loan.Contents(new ArrayList<>(), new ArrayList<>(), List.of()))
            .limit(peers.ranks.size())
            .toList();
    nodes.forEach(node -> shares.get(rankOfNode[node.id]).nodes().add(node));
    for (Event event : held) {
      int rank = event.part() == null ? Ranks.LEADER : rankOfNode[event.target()];
      shares.get(rank).partEvents().add(event);
    }
    long now = Math.max(rewiredAt, latestTime());
    lend(shares, rankOfNode, now);
    held.clear();
    own = shares.get(Ranks.LEADER).nodes();
    local.takePart(nodes, graph, partition, rankOfNode, now);
    local.adoptTimers(own);
    shares.get(Ranks.LEADER).partEvents().forEach(local::add);
  }

  private void lend(List<Loan.Contents> shares, int[] rankOfNode, long now) {
    List<Loan> loans = delegates.stream().map(delegate -> delegate.loan).toList();
    List<Class<?>> classes = lender.classesOf(nodes);
    peers.nameConstantsOf(classes);
    nodes.stream()
        .filter(node -> node.object instanceof Addressable)
        .forEach(node -> peers.identities.addNode(node.id, node.object));
    List<byte[]> images;
    try {
      images = lender.lend(classes, shares, loans);
    } catch (UnsavableException e) {
      throw cannotMove(String.valueOf(e.getMessage()));
    }
    peers.tell(
        rank ->
            new Order.Borrow(
                images.get(rank - 1),
                loans.get(rank - 1).kept(),
                graph,
                rankOfNode,
                classes,
                peers.identities.sharing.classes(),
                now));
    home = false;
  }

  @Override
  public void gather() {
    long began = System.nanoTime();
    wasGathered |= !home;
    gather(false);
    movingNanos += System.nanoTime() - began;
  }

  @Override
  public long movingNanos() {
    return movingNanos;
  }

  private void gather(boolean forGood) {
    if (home) {
      return;
    }
    home = true;
    outOfStep = true;
    peers.tell(rank -> new Order.Return(forGood));
    if (!forGood) {
      held.addAll(local.letGoOfNodes());
    }
    List<Order.Returned> answers = peers.hear(Order.Returned.class);
    outOfStep = false;
    for (int i = 0; i < answers.size(); i++) {
      if (!answers.get(i).fault().isEmpty()) {
        throw cannotMove(answers.get(i).fault());
      }
      held.addAll(delegates.get(i).takeBack(answers.get(i).image()));
    }
  }

  private static SimulationException cannotMove(String fault) {
    return new SimulationException(
        "A node cannot move between ranks: "
            + fault
            + ". Keep that out of nodes, or use one rank.");
  }

  @Override
  public void forEachPending(Consumer<Event> action) {
    gather();
    held.forEach(action);
    local.forEachPending(action);
    // One rank at a time, since all the events together may not fit here.
    for (int i = 0; i < delegates.size(); i++) {
      Order show = new Order.ShowEvents(i + 1);
      peers.tell(rank -> show);
      byte[] image = peers.hear(byte[].class).get(i);
      EventCodec.read(delegates.get(i).loan.reader(image, List.of()), action);
    }
  }

  @Override
  public boolean hasEvents() {
    return local.hasEvents();
  }

  @Override
  public long nextTime() {
    return local.nextTime();
  }

  @Override
  public long latestTime() {
    return delegates.stream()
        .mapToLong(delegate -> delegate.now)
        .reduce(local.latestTime(), Math::max);
  }

  @Override
  public List<Context> contexts() {
    return Stream.<Context>concat(local.contexts().stream(), delegates.stream()).toList();
  }

  @Override
  public KernelReport report() {
    return local.report().ofCluster(threadsByRank().flatMap(List::stream).toList(), repartitions);
  }

  @Override
  public Optional<Partition> partition() {
    return local.partition();
  }

  /** Calls the nodes home for the closing events, and lets the followers go. */
  @Override
  public void close() {
    try (local) {
      if (!outOfStep) {
        gather(true);
      }
    } finally {
      if (!outOfStep) {
        peers.tell(rank -> new Order.End());
        peers.ranks.finish();
      }
    }
  }
}
