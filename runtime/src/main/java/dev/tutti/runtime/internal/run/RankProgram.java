package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.ranks.Membership;
import dev.tutti.runtime.internal.ranks.Placement;
import dev.tutti.runtime.internal.ranks.Ranks;
import dev.tutti.runtime.internal.ranks.Transport;
import java.io.UncheckedIOException;
import java.util.List;

/** The program of a process that is one of several ranks. However it ends, the others do too. */
final class RankProgram {
  private final Program program;
  private final Membership membership;
  private final Shutdown shutdown;

  RankProgram(Program program, Placement placement, Shutdown shutdown) {
    this.program = program;
    this.shutdown = shutdown;
    membership = new Membership(Transport.find().join(placement));
  }

  /** Returns the exit status. */
  int run(String[] words) {
    int status;
    try {
      status =
          membership.rank() == Ranks.LEADER
              ? Launcher.runProgram(program, words, membership, shutdown)
              : follow(List.of(words));
    } catch (BadInputException | SimulationException | UncheckedIOException e) {
      status = Launcher.report(e);
    } catch (RuntimeException | Error e) {
      status = Launcher.report(new SimulationException("Rank " + membership.rank() + " failed", e));
    }
    System.out.flush();
    // So mpirun ends the others when a rank has died, and that is worth another try.
    if (shutdown.isBySignal() && !membership.isInStep()) {
      membership.crash();
    }
    membership.leave(status);
    return status;
  }

  private int follow(List<String> words) {
    FollowerProgram follower = new FollowerProgram(program.model(), membership);
    shutdown.onEarlyEnd(follower::interrupt, membership::isWaiting);
    follower.run(words);
    return 0;
  }
}
