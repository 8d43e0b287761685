package dev.tutti.runtime.internal.cluster;

import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.EventBlock;
import dev.tutti.runtime.internal.event.Failure;
import dev.tutti.runtime.internal.event.GlobalRequest;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.event.TimerState;
import dev.tutti.runtime.internal.kernel.Event;
import dev.tutti.runtime.internal.kernel.KernelReport;
import dev.tutti.runtime.internal.ranks.Peers;
import dev.tutti.runtime.internal.record.Note;
import dev.tutti.runtime.internal.record.Shard;
import dev.tutti.runtime.internal.safety.CallSites;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stands for a follower at the leader: to the run, it is one more context that has run events. */
final class Delegate extends Context {
  final Loan loan;
  private final List<LateRequest> requests = new ArrayList<>();
  List<KernelReport.ThreadTime> threads = List.of();

  Delegate(Shard shard, NodeState initial, Peers peers) {
    super(shard, initial);
    loan = new Loan(peers);
  }

  void take(Status status, List<NodeState> nodes) {
    status.parcel().replaceNotes(this::awaitRequest);
    shard.add(status.parcel());
    events = status.events();
    now = status.latestTime();
    mayHaveFarEvents = status.mayHaveFarEvents();
    threads = status.report().threads();
    Status.Failed failed = status.failed();
    if (failed != null) {
      failure =
          new Failure(
              failed.time(), nodes.get(failed.node()), failed.handler(), failed.thrown().revive());
    }
  }

  private Note awaitRequest(Note note) {
    if (!(note.content() instanceof LateRequest late)) {
      return note;
    }
    requests.add(late);
    return new Note(
        note.time(), note.node(), new GlobalRequest(new CallSites.Requested(late.site, late)));
  }

  /** Updates the lent nodes, and returns the events for their parts. */
  List<Event> takeBack(byte[] image) {
    Loan.Contents contents = loan.takeBack(image);
    for (int i = 0; i < requests.size(); i++) {
      requests.get(i).event = contents.requests().get(i);
    }
    requests.clear();
    return contents.partEvents();
  }

  @Override
  protected EventBlock store(
      long time, long order, Route route, int handler, int words, @Nullable Object attachment) {
    throw runsNothing();
  }

  @Override
  protected void timerSet(TimerState timer, boolean wasArmed) {
    throw runsNothing();
  }

  @Override
  protected void timerCancelled(TimerState timer, NodeState owner) {
    throw runsNothing();
  }

  private static AssertionError runsNothing() {
    return new AssertionError("No code runs in a delegate");
  }
}
