package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.TimerState;
import dev.tutti.runtime.internal.kernel.Controls;
import dev.tutti.runtime.internal.kernel.Event;
import dev.tutti.runtime.internal.kernel.Kernel;
import dev.tutti.runtime.internal.kernel.KernelReport;
import dev.tutti.runtime.internal.ranks.Peers;
import dev.tutti.runtime.internal.record.Recorder;
import dev.tutti.runtime.internal.topology.GraphChange;
import dev.tutti.runtime.internal.topology.LinkGraph;
import dev.tutti.runtime.internal.topology.Partition;
import dev.tutti.runtime.internal.trace.Tracer;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the model in rounds, one time slot each. A slot is as long as the lookahead, so nothing that
 * an LP sends to another can arrive within it, and the LPs of a round may run in any order and on
 * any thread. Empty slots are skipped, and a global event ends a round early.
 *
 * <p>Slots lie on a fixed grid rather than starting at the earliest event. A sender then knows in
 * which round its event will run, and appends it to that round's lane: no event is ever sorted
 * against those of another round.
 */
public final class AdaptiveKernel implements Kernel {
  private static final int FEWEST_WORTH_PURGING = 1 << 16;

  private enum Halt {
    AT_THE_LIMIT,
    EARLY,
    FOR_THE_PACER,
    FOR_THE_DENSITY
  }

  private final Tuning tuning;
  private final Controls controls;
  private final Worker[] workers;
  private final Round round;
  private final Crew crew;
  private final Solo solo;
  private final @Nullable CostTrace trace;
  private final @Nullable Border border;
  private final Grain grain;
  private final Pacer pacer = new Pacer();
  private final Density density = new Density();
  private LinkGraph graph = LinkGraph.EMPTY;
  private NodeState[] nodes = {};
  private Layout layout;
  private long[] due = new long[1];
  private long rounds;
  private long nextTime;
  private long activeNanos;
  private long pausedAt = System.nanoTime();
  private long purgeAt = FEWEST_WORTH_PURGING;

  /** With {@code peers}, it is the kernel of one rank, and gets its nodes by {@link #takePart}. */
  public AdaptiveKernel(
      Tuning tuning,
      Recorder recorder,
      NodeState initial,
      Controls controls,
      @Nullable Tracer tracer,
      @Nullable Peers peers) {
    border = peers == null ? null : new Border(peers);
    this.tuning = tuning;
    this.controls = controls;
    trace = tuning.costTrace().map(CostTrace::new).orElse(null);
    grain = new Grain(tuning.threads(), tuning.alwaysShares());
    layout = new Layout(Partition.of(graph, 0), 1, 1, tuning.threads());
    workers = Workers.of(tuning.threads(), layout, recorder, initial, controls, tracer);
    round = new Round(workers.length);
    crew = new Crew(workers, round, tuning, layout);
    solo = new Solo(workers[0], round, trace);
    pacer.start(pausedAt);
  }

  @Override
  public void rewire(List<NodeState> nodes, LinkGraph graph, long now) {
    if (graph.sameAs(this.graph)) {
      return;
    }
    partition(nodes, graph, tuning.cut(graph).inParts(tuning.fixedParts()), now);
  }

  @Override
  public boolean amend(List<NodeState> all, GraphChange change, long now) {
    if (change.links() == 0
        && change.added().isEmpty()
        && all.size() == layout.partition.nodeCount()) {
      return true;
    }
    // The old graph no longer says what the layout is for.
    graph = LinkGraph.EMPTY;
    if (trace != null || tuning.isFixed() || all.size() > nodes.length) {
      return false;
    }
    Partition partition = layout.partition;
    int before = partition.nodeCount();
    Partition.Amendment amendment = partition.amend(change);
    if (amendment == Partition.Amendment.OUTWORN) {
      return false;
    }
    for (NodeState added : all.subList(before, all.size())) {
      nodes[added.id] = added;
      layout.admit(added.id);
    }
    if (amendment == Partition.Amendment.CHANGED) {
      round.slot = now / partition.lookahead();
      adopt(layOut(partition, grain.wanted()));
    }
    return true;
  }

  /** Takes the nodes that have this rank. The others in the list are never touched. */
  public void takePart(
      List<NodeState> nodes, LinkGraph graph, Partition cut, int[] rankOfNode, long now) {
    partition(nodes, graph, cut.inParts(IntList.of(rankOfNode)), now);
  }

  /** Drops all timers, and returns the events for parts. Both must follow their nodes. */
  public List<Event> letGoOfNodes() {
    List<Event> partEvents = new ArrayList<>();
    for (Worker worker : workers) {
      worker.letGoOfNodes(round.slot, partEvents);
    }
    return partEvents;
  }

  @Override
  public void adoptTimers(List<NodeState> restored) {
    restored.forEach(workers[0]::fileTimersOf);
  }

  @Override
  public void forEachPending(Consumer<Event> action) {
    for (Worker worker : workers) {
      worker.forEachPending(action);
    }
  }

  private void partition(List<NodeState> nodes, LinkGraph graph, Partition partition, long now) {
    this.graph = graph;
    this.nodes = nodes.toArray(new NodeState[Layout.roomFor(nodes.size())]);
    if (!nodes.isEmpty()) {
      // No event is for the places that are kept for later nodes.
      Arrays.fill(this.nodes, nodes.size(), this.nodes.length, nodes.get(0));
    }
    round.slot = now / partition.lookahead();
    if (trace != null) {
      trace.partition(partition);
    }
    // A trace times each LP, so each is a bundle.
    adopt(layOut(partition, trace != null ? Integer.MAX_VALUE : grain.wanted()));
  }

  private Layout layOut(Partition partition, int bundles) {
    return border == null
        ? new Layout(partition, bundles, density.scale(), workers.length)
        : new Layout(
            partition, bundles, density.scale(), workers.length, border.rank(), border.size());
  }

  private void adopt(Layout next) {
    layout = next;
    due = new long[Lanes.flagWords(layout.bundleCount)];
    crew.relayout(layout);
    refileAll();
  }

  private void reconsiderGrain() {
    if (grain.reconsider(pacer.nanosPerRound(), System.nanoTime())) {
      rebundle();
    }
  }

  private void reconsiderDensity() {
    long visits = 0;
    long gathered = 0;
    for (Worker worker : workers) {
      visits += worker.visits;
      gathered += worker.gathered;
    }
    density.look(rounds, gathered + workers[0].takenSingly);
    if (grain.mayChange(System.nanoTime())
        && density.rescale(visits, gathered, layout.bundling.count() > 2 * grain.wanted())) {
      rebundle();
    }
  }

  private void rebundle() {
    long began = System.nanoTime();
    Layout next = layOut(layout.partition, grain.wanted());
    if (next.bundleCount != layout.bundleCount) {
      adopt(next);
    }
    long ended = System.nanoTime();
    grain.changed(began, ended);
    pacer.skip(ended - began);
  }

  private void refileAll() {
    for (Worker worker : workers) {
      worker.relayout(nodes, layout, round.slot);
    }
  }

  @Override
  public void add(Event event) {
    workers[0].add(event);
  }

  @Override
  public void cancel(TimerState timer, NodeState owner) {
    workers[0].timerCancelled(timer, owner);
  }

  @Override
  public boolean advance(long limit) {
    workers[0].enter();
    long began = System.nanoTime();
    pacer.skip(began - pausedAt);
    try {
      return runRounds(limit);
    } finally {
      pausedAt = System.nanoTime();
      activeNanos += pausedAt - began;
    }
  }

  /** Rare turns stay out of the loop of rounds, or each would recompile that. */
  private boolean runRounds(long limit) {
    while (true) {
      Halt halt = runStretch(limit);
      if (halt == Halt.FOR_THE_DENSITY) {
        reconsiderDensity();
      } else if (halt != Halt.FOR_THE_PACER) {
        return halt == Halt.AT_THE_LIMIT;
      } else if (pacer.look()) {
        reconsiderGrain();
      }
    }
  }

  private Halt runStretch(long limit) {
    long lastEvents = -1;
    int ran = 0;
    while (true) {
      long earliest = Long.MAX_VALUE;
      long events = 0;
      long created = 0;
      long timerEvents = 0;
      boolean wanted = controls.isPauseWanted();
      for (Worker worker : workers) {
        earliest = Math.min(earliest, worker.outbox.earliest());
        events += worker.events;
        created += worker.created;
        timerEvents += worker.timers.eventCount;
        wanted |= worker.failure != null || worker.shard.hasNotes();
      }
      // Before the returns: a model that prints in every round leaves this loop each time.
      if (lastEvents >= 0 && isPaced() && pacer.roundsEnded(ran, events - lastEvents)) {
        return Halt.FOR_THE_PACER;
      }
      if (trace == null && density.wantsLook(rounds)) {
        return Halt.FOR_THE_DENSITY;
      }
      ran = 0;
      lastEvents = events;
      boolean hasEvents = created != events;
      if (hasEvents && timerEvents > purgeAt && timerEvents > 2 * (created - events)) {
        purgeSpentTimers();
        continue;
      }
      if (border != null) {
        border.agree(earliest, hasEvents, wanted, controls);
        earliest = border.earliest();
        hasEvents = border.anyHasEvents();
        wanted = border.anyWantsPause();
      }
      if (earliest >= limit || !hasEvents) {
        nextTime = hasEvents ? earliest : Long.MAX_VALUE;
        return Halt.AT_THE_LIMIT;
      }
      if (wanted) {
        return Halt.EARLY;
      }
      ran = runFrom(earliest, limit);
      rounds += ran;
    }
  }

  /** Runs the round at {@code earliest}, and more if they are sparse. Returns how many. */
  private int runFrom(long earliest, long limit) {
    boolean sparse = density.isSparse() && border == null && (workers.length == 1 || isPaced());
    workers[0].outbox.useLanes(!sparse);
    long end = sparse ? Math.min(limit, earliestOutsideTheHeap()) : 0;
    if (earliest < end) {
      return workers[0].runSparse(round, end);
    }
    runRound(earliest / layout.slotLength, limit);
    return 1;
  }

  /** Returns the start of the first slot that needs more than the planning thread's heap. */
  private long earliestOutsideTheHeap() {
    long earliest = workers[0].outbox.earliestInLanes();
    for (int i = 1; i < workers.length; i++) {
      earliest = Math.min(earliest, workers[i].outbox.earliest());
    }
    return earliest == Long.MAX_VALUE ? earliest : earliest - earliest % layout.slotLength;
  }

  private boolean isPaced() {
    return workers.length > 1 && trace == null && !tuning.alwaysShares();
  }

  /** Cancelled timers keep their events, which could fill the memory long before they are due. */
  private void purgeSpentTimers() {
    refileAll();
    purgeAt = FEWEST_WORTH_PURGING + (long) layout.slots * layout.bundleCount / 16;
  }

  private void runRound(long slot, long limit) {
    round.slot = slot;
    round.end = Math.min(limit, layout.slotEnd(slot));
    round.sourceCount = 0;
    for (Worker worker : workers) {
      worker.outbox.promote(round.end);
    }
    if (border != null) {
      border.exchange(slot, workers, layout);
    }
    int events = 0;
    for (Worker worker : workers) {
      Lanes lanes = worker.outbox.lanes;
      if (lanes.earliestSlot() == slot) {
        events += lanes.close(due);
        if (round.sources[round.sourceCount] != lanes) {
          round.sources[round.sourceCount] = lanes;
        }
        round.sourceCount++;
      }
    }
    boolean shares = isPaced() ? pacer.shares(events) : workers.length > 1 && trace == null;
    int dueCount = shares ? dueCount() : 0;
    if (dueCount > 1) {
      crew.run(due, dueCount);
    } else {
      solo.run(due);
    }
  }

  private int dueCount() {
    int count = 0;
    for (long flags : due) {
      count += Long.bitCount(flags);
    }
    return count;
  }

  @Override
  public boolean hasEvents() {
    return border != null
        ? border.anyHasEvents()
        : Stream.of(workers).mapToLong(worker -> worker.created - worker.events).sum() > 0;
  }

  public boolean anyRankIsInterrupted() {
    return border != null && border.anyIsInterrupted();
  }

  @Override
  public long nextTime() {
    return nextTime;
  }

  @Override
  public long latestTime() {
    return Stream.of(nodes).mapToLong(node -> node.latestTime).max().orElse(0);
  }

  @Override
  public List<? extends Context> contexts() {
    return Arrays.asList(workers);
  }

  @Override
  public KernelReport report() {
    List<KernelReport.ThreadTime> times = Timesheet.of(activeNanos, workers, crew, solo, border);
    return new KernelReport(
        layout.partition.lpCount(), layout.slotLength, rounds, crew.sharedNanos, times);
  }

  @Override
  public Optional<Partition> partition() {
    return Optional.of(layout.partition);
  }

  @Override
  public void close() {
    crew.shutDown();
    if (trace != null) {
      trace.close();
    }
  }
}
