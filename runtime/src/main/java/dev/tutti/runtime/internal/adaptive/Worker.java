package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.EventBlock;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.event.TimerState;
import dev.tutti.runtime.internal.kernel.Controls;
import dev.tutti.runtime.internal.kernel.Event;
import dev.tutti.runtime.internal.record.Shard;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs bundles on one thread, and files what their handlers send. */
class Worker extends Context {
  private static final int LIVELOCK_EVENTS = 1 << 20;
  private static final int SPARSE_STRETCH = 1024;

  /** What a worker is given for good. */
  record Kit(Shard shard, ChunkPool small, ChunkPool large, Controls controls) {}

  private final ChunkPool small;
  private final ChunkPool large;
  private final Controls controls;
  private final Batch batch = new Batch();
  private final Prefetcher prefetcher = new Prefetcher();

  /** What the running group has sent to itself within the window. */
  private EventHeap local = new EventHeap();

  private NodeState[] nodes = {};
  private Layout layout;
  private long windowEnd;
  Outbox outbox;

  /** Events sent and timers set here, less timers cancelled here. */
  long created;

  /** How many bundles it has visited, and the events that it gathered for them. */
  long visits;

  long gathered;

  /** How many events it has taken from the heap in sparse rounds. */
  long takenSingly;

  final LazyTimers timers = new LazyTimers(this);
  long processingNanos;
  long messagingNanos;

  Worker(Kit kit, NodeState initial, Layout layout) {
    super(kit.shard(), initial);
    this.layout = layout;
    this.small = kit.small();
    this.large = kit.large();
    this.controls = kit.controls();
    this.outbox = new Outbox(layout, small, large);
  }

  /** Files all pending events anew, and drops those of timers that no longer want them. */
  void relayout(NodeState[] nodes, Layout layout, long slot) {
    if (this.nodes != nodes) {
      prepareFor(nodes);
    }
    this.nodes = nodes;
    this.layout = layout;
    Outbox old = outbox;
    outbox = new Outbox(layout, small, large);
    outbox.moveTo(slot);
    old.forEach(
        (block, at) -> {
          long[] words = block.words;
          if (Header.handler(words[at + 1]) != TIMER
              || timers.keeps(nodes[Header.target(words[at + 2])], words, at)) {
            outbox.refile(block, at);
          }
        });
  }

  /** Keeps only the events that any rank may hold, and hands over those that are for parts. */
  void letGoOfNodes(long slot, List<Event> partEvents) {
    Outbox old = outbox;
    outbox = new Outbox(layout, small, large);
    outbox.moveTo(slot);
    timers.eventCount = 0;
    created = events;
    old.forEach(
        (block, at) -> {
          if (Header.isForPart(block, at)) {
            partEvents.add(Header.toEvent(block, at));
          } else if (Header.handler(block.words[at + 1]) != TIMER) {
            outbox.refile(block, at);
            created++;
          }
        });
  }

  void forEachPending(Consumer<Event> action) {
    outbox.forEach(
        (block, at) -> {
          if (Header.handler(block.words[at + 1]) != TIMER) {
            action.accept(Header.toEvent(block, at));
          }
        });
  }

  /** Frees a lane's chunk, and returns the one before it. */
  @Nullable Chunk free(Chunk chunk) {
    return chunk.free(small, large);
  }

  void begin(Round round) {
    outbox.moveTo(round.slot);
    windowEnd = round.end;
  }

  /** Runs a bundle, and returns the nanoseconds that it took. */
  long runTimed(Round round, int bundle) {
    long began = System.nanoTime();
    takeIn(round, bundle);
    long sorted = System.nanoTime();
    runBatch();
    long ended = System.nanoTime();
    messagingNanos += sorted - began;
    processingNanos += ended - sorted;
    return ended - began;
  }

  void run(Round round, int bundle) {
    takeIn(round, bundle);
    runBatch();
  }

  /** Returns how many events were pending for the bundle that ran last. */
  int batchSize() {
    return batch.count();
  }

  private void takeIn(Round round, int bundle) {
    batch.clear();
    for (int i = 0; i < round.sourceCount; i++) {
      batch.takeOver(round.sources[i].take(round.slot, bundle), small, large);
    }
    batch.sort(layout.placement, round.slot * layout.slotLength, layout.slotLength);
    visits++;
    gathered += batch.count();
  }

  /**
   * Runs rounds straight from the heap, in the order of time, until the kernel is needed.
   *
   * @param end the limit, or the start of a slot before which no other place holds an event
   * @return how many rounds it ran
   */
  int runSparse(Round round, long end) {
    EventHeap usual = local;
    EventHeap all = outbox.far;
    local = all;
    int rounds = 0;
    long taken = 0;
    do {
      round.slot = all.firstTime() / layout.slotLength;
      round.end = Math.min(end, layout.slotEnd(round.slot));
      begin(round);
      for (; all.firstTime() < windowEnd; taken++) {
        runFirstLocal(taken);
      }
      rounds++;
    } while (all.firstTime() < end
        && taken < SPARSE_STRETCH
        && failure == null
        && !shard.hasNotes()
        && !controls.isPauseWanted());
    local = usual;
    takenSingly += taken;
    return rounds;
  }

  private void runBatch() {
    Batch sorted = batch;
    if (sorted.references != null) {
      renew();
    }
    for (int i = 0, count = sorted.count(); i < count; i++) {
      if (i % Prefetcher.AHEAD == 0 && nodes.length >= Prefetcher.FEWEST_NODES) {
        prefetcher.touch(sorted, i, nodes, values.sharing());
      }
      int at = sorted.place(i);
      if (!local.isEmpty()) {
        runLocal(at);
      }
      if (sorted.words[at] < windowEnd) {
        deliver(sorted, at);
      } else {
        outbox.refile(sorted, at);
      }
    }
    if (!local.isEmpty()) {
      runLocal(-1);
    }
  }

  /** Runs the local events that come before the batch's event at {@code next}, if it has one. */
  private void runLocal(int next) {
    boolean sameGroup =
        next >= 0 && groupOf(batch.words[next + 2]) == groupOf(local.words[local.first() + 2]);
    for (long run = 0;
        !local.isEmpty()
            && (!sameGroup || Header.precedes(local.words, local.first(), batch.words, next));
        run++) {
      runFirstLocal(run);
    }
  }

  private void runFirstLocal(long runInARow) {
    int at = local.remove();
    // Events without delay can go round for ever, and then the window never ends.
    if (runInARow < LIVELOCK_EVENTS || !controls.breaksOff()) {
      deliver(local, at);
    }
    local.free(at);
  }

  private void deliver(EventBlock block, int at) {
    long[] words = block.words;
    long origin = words[at + 1];
    long address = words[at + 2];
    NodeState target = nodes[Header.target(address)];
    int handler = Header.handler(origin);
    if (target.failed) {
      return;
    }
    if (handler == TIMER) {
      TimerState due = timers.comeUp(target, words, at);
      if (due != null) {
        runTimer(target, due);
      }
      return;
    }
    Object part = null;
    if (Header.hasReferences(address)) {
      part = Header.takeReference(block, at);
      attach(Header.takeReference(block, at + 1));
    }
    pointAt(words, at + Header.WORDS);
    runHandler(target, words[at], Header.sender(origin), handler, part);
  }

  @Override
  protected EventBlock store(
      long time, long order, Route route, int handler, int words, @Nullable Object attachment) {
    long origin = Header.origin(node.id, route.link, handler);
    long address = Header.address(order, words, route.target);
    created++;
    if (attachment != null || route.part != null) {
      return storeWithReferences(time, origin, address, route.part, attachment);
    }
    return file(time, origin, address);
  }

  private EventBlock storeWithReferences(
      long time, long origin, long address, @Nullable Object part, @Nullable Object attachment) {
    EventBlock block = file(time, origin, address | Header.HAS_REFERENCES);
    Header.setReferences(block, part, attachment);
    return block;
  }

  /** Takes an event that a global event sent, or that comes from an image. */
  void add(Event event) {
    long[] arguments = event.arguments().words;
    long address = Header.address(event.order(), arguments.length, event.target());
    boolean attached = event.attachment() != null || event.part() != null;
    EventBlock block =
        outbox.add(
            event.time(),
            Header.origin(event.sender(), event.link(), event.handler()),
            attached ? address | Header.HAS_REFERENCES : address);
    System.arraycopy(arguments, 0, block.words, block.argumentsAt, arguments.length);
    if (attached) {
      Header.setReferences(block, event.part(), event.attachment());
    }
    created++;
  }

  /** Starts an event, and returns where its arguments go. */
  EventBlock file(long time, long origin, long address) {
    return time >= windowEnd ? outbox.add(time, origin, address) : fileLocal(time, origin, address);
  }

  private EventBlock fileLocal(long time, long origin, long address) {
    int sender = Header.sender(origin);
    int target = Header.target(address);
    if (target != sender && layout.partition.lpOf(target) != layout.partition.lpOf(sender)) {
      throw new IllegalStateException(
          "[UnlinkedNode] "
              + nodes[sender]
              + " sent to "
              + nodes[target]
              + " over a link that none of its fields holds. Keep the link in a @Link field.");
    }
    return local.add(time, origin, address);
  }

  private int groupOf(long address) {
    return layout.placement[Header.target(address)];
  }

  @Override
  protected void timerSet(TimerState timer, boolean wasArmed) {
    if (!wasArmed) {
      created++;
    }
    timers.set(timer, node);
  }

  @Override
  protected void timerCancelled(TimerState timer, NodeState owner) {
    created--;
    LazyTimers.cancelled(timer, owner);
  }
}
