package dev.tutti.runtime.internal.cluster;

import dev.tutti.runtime.World;
import dev.tutti.runtime.internal.adaptive.AdaptiveKernel;
import dev.tutti.runtime.internal.adaptive.Tuning;
import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.Failure;
import dev.tutti.runtime.internal.event.GlobalRequest;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Resolution;
import dev.tutti.runtime.internal.event.SimThread;
import dev.tutti.runtime.internal.kernel.Controls;
import dev.tutti.runtime.internal.kernel.Event;
import dev.tutti.runtime.internal.kernel.Sampler;
import dev.tutti.runtime.internal.ranks.Peers;
import dev.tutti.runtime.internal.record.Note;
import dev.tutti.runtime.internal.record.Parcel;
import dev.tutti.runtime.internal.record.Recorder;
import dev.tutti.runtime.internal.safety.CallSites;
import dev.tutti.runtime.internal.state.EventCodec;
import dev.tutti.runtime.internal.state.Scope;
import dev.tutti.runtime.internal.state.UnsavableException;
import dev.tutti.runtime.internal.trace.Tracer;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A rank other than the leader. It builds nothing and writes nothing, and runs the nodes it is
 * lent.
 */
public final class Follower {
  private final Peers peers;
  private final Tuning tuning;
  private final Recorder recorder =
      new Recorder(OutputStream.nullOutputStream(), null, Resolution.current().picos, note -> {});
  private final NodeState absent = NodeState.global(0);
  private final AdaptiveKernel kernel;
  private final Sampler sampler;
  private final Loan loan;

  /** They may hold a node's objects, so they go back with the nodes. */
  private final List<Consumer<World>> requests = new ArrayList<>();

  private List<NodeState> own = List.of();
  private List<Class<?>> classes = List.of();
  private int nodeCount;

  public Follower(Peers peers, Tuning tuning, Controls controls, @Nullable Tracer tracer) {
    this.peers = peers;
    this.tuning = tuning;
    kernel = new AdaptiveKernel(tuning, recorder, absent, controls, tracer, peers);
    sampler = new Sampler(recorder.newShard(), absent);
    loan = new Loan(peers);
  }

  /** Obeys the leader until the run ends. The calling thread must be a {@code SimThread}. */
  public void serve() {
    SimThread.serve(peers.identities.sharing);
    try (kernel) {
      Order order = peers.listen(Order.class);
      while (!(order instanceof Order.End)) {
        obey(order);
        order = peers.listen(Order.class);
      }
      peers.ranks.finish();
    }
  }

  private void obey(Order order) {
    if (order instanceof Order.Borrow borrow) {
      borrow(borrow);
    } else if (order instanceof Order.Advance advance) {
      kernel.advance(advance.limit());
      peers.answer(status());
    } else if (order instanceof Order.Sample sample) {
      sampler.sample(own, false, sample.since(), sample.time(), false);
      peers.answer(status());
    } else if (order instanceof Order.TellLoads) {
      long[] sends = new long[nodeCount];
      own.forEach(node -> sends[node.id] = node.sends);
      peers.answer(sends);
    } else if (order instanceof Order.Return giveBack) {
      peers.answer(giveBack(giveBack.forGood()));
    } else if (order instanceof Order.ShowEvents show) {
      peers.answer(show.rank() == peers.ranks.rank() ? imageOfEvents() : new byte[0]);
    }
  }

  private void borrow(Order.Borrow order) {
    Context.leave();
    peers.identities.sharing.adopt(order.sharedClasses());
    peers.identities.emptyNodes();
    Loan.Contents contents = loan.borrow(order.image(), order.kept());
    own = contents.nodes();
    classes = order.classes();
    peers.nameConstantsOf(classes);
    nodeCount = order.rankOfNode().length;
    List<NodeState> all = new ArrayList<>(Collections.nCopies(nodeCount, absent));
    own.forEach(node -> all.set(node.id, node));
    kernel.takePart(all, order.graph(), tuning.cut(order.graph()), order.rankOfNode(), order.now());
    kernel.adoptTimers(own);
    contents.partEvents().forEach(kernel::add);
  }

  private Order.Returned giveBack(boolean forGood) {
    own.stream().map(node -> node.pack).filter(Objects::nonNull).forEach(Runnable::run);
    List<Event> partEvents = forGood ? List.of() : kernel.letGoOfNodes();
    Loan.Contents contents = new Loan.Contents(own, partEvents, List.copyOf(requests));
    requests.clear();
    try {
      return new Order.Returned(loan.giveBack(contents, classes), "");
    } catch (UnsavableException e) {
      return new Order.Returned(new byte[0], String.valueOf(e.getMessage()));
    }
  }

  private byte[] imageOfEvents() {
    return loan.write(
        List.of(),
        Scope.ALL_BUT_KNOWN,
        image -> {
          image.nameConstantsOf(classes);
          EventCodec.write(image, kernel::forEachPending);
        });
  }

  private Status status() {
    Parcel parcel = recorder.takeAll();
    parcel.replaceNotes(this::withoutRequest);
    return new Status(
        parcel,
        kernel.contexts().stream().mapToLong(context -> context.events).sum(),
        kernel.latestTime(),
        kernel.contexts().stream().anyMatch(context -> context.mayHaveFarEvents),
        kernel.report(),
        Stream.<Context>concat(kernel.contexts().stream(), Stream.of(sampler))
            .map(context -> context.failure)
            .filter(Objects::nonNull)
            .min(Failure.EARLIEST)
            .map(Status.Failed::of)
            .orElse(null));
  }

  private Note withoutRequest(Note note) {
    if (!(note.content() instanceof GlobalRequest request)) {
      return note;
    }
    requests.add(request.event());
    String site = request.event() instanceof CallSites.Requested requested ? requested.site() : "";
    return new Note(note.time(), note.node(), new LateRequest(site));
  }
}
