package dev.tutti.runtime.internal.ranks;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * One process's part in a job, from joining to leaving. The leader invites the followers, hears
 * their replies, and calls on them with its first use of {@link Ranks}. Until then it can let them
 * go in peace, as it must after bad input.
 */
public final class Membership implements Ranks {
  private enum Stage {
    JOINED,
    INVITED,
    RUNNING,
    FINISHED
  }

  private final Transport.Connection connection;
  private final int cores;
  private volatile Stage stage = Stage.JOINED;

  public Membership(Transport.Connection connection) {
    this.connection = connection;
    List<String> place = List.of(connection.hostName(), Cores.allowed());
    int sharers = Collections.frequency(exchangeTexts(rank -> place), place);
    cores = Math.max(1, Runtime.getRuntime().availableProcessors() / sharers);
  }

  /** Returns this rank's share of the cores that it has in common with others. */
  public int cores() {
    return cores;
  }

  public static boolean isBoundToOneCore() {
    return Cores.isBoundToOne();
  }

  /** For any thread. */
  public boolean isWaiting() {
    return connection.isWaiting();
  }

  public String hostName() {
    return connection.hostName();
  }

  /** Returns the reply of each rank, the leader's own first. The invitation must not be empty. */
  public List<List<String>> invite(List<String> invitation, List<String> ownReply) {
    exchangeTexts(rank -> invitation);
    List<List<String>> replies = exchangeTexts(rank -> rank == LEADER ? ownReply : List.of());
    stage = Stage.INVITED;
    return replies;
  }

  /** Empty if the leader has nothing to run. */
  public Optional<List<String>> awaitInvitation() {
    List<String> invitation = exchangeTexts(rank -> List.of()).get(LEADER);
    stage = invitation.isEmpty() ? Stage.FINISHED : Stage.INVITED;
    return invitation.isEmpty() ? Optional.empty() : Optional.of(invitation);
  }

  /** Returns whether the leader calls on this follower after all. */
  public boolean reply(List<String> reply) {
    exchangeTexts(rank -> rank == LEADER ? reply : List.of());
    return agreeToRun(true);
  }

  private boolean agreeToRun(boolean willing) {
    long[] vote = {willing ? 1 : 0};
    connection.minimum(vote);
    stage = vote[0] == 1 ? Stage.RUNNING : Stage.FINISHED;
    return vote[0] == 1;
  }

  private List<List<String>> exchangeTexts(IntFunction<List<String>> textsFor) {
    ByteBuffer[] outgoing = new ByteBuffer[size()];
    Arrays.setAll(outgoing, rank -> Texts.encode(textsFor.apply(rank)));
    return Stream.of(connection.exchange(outgoing)).map(Texts::decode).toList();
  }

  /** Whether this rank can leave without taking the others down. */
  public boolean isInStep() {
    return stage == Stage.FINISHED || (rank() == LEADER && stage != Stage.RUNNING);
  }

  /** Leaves the job with this exit status. It returns only if the rank {@link #isInStep}. */
  public void leave(int status) {
    if (!isInStep()) {
      abort(Math.max(1, status));
    }
    if (rank() == LEADER) {
      connection.announce(status);
    }
    if (stage == Stage.JOINED) {
      exchangeTexts(rank -> List.of());
    } else if (stage == Stage.INVITED) {
      agreeToRun(false);
    }
    connection.close();
  }

  /** Ends all ranks for a fault that starting again would not cure. */
  public void abort(int status) {
    connection.announce(status);
    connection.abort(status);
  }

  /** Ends all ranks as if this one had died. */
  public void crash() {
    connection.abort(1);
  }

  @Override
  public int rank() {
    return connection.rank();
  }

  @Override
  public int size() {
    return connection.size();
  }

  @Override
  public void minimum(long[] values) {
    callFollowers();
    connection.minimum(values);
  }

  @Override
  public ByteBuffer[] exchange(ByteBuffer[] outgoing) {
    callFollowers();
    return connection.exchange(outgoing);
  }

  private void callFollowers() {
    if (stage == Stage.INVITED) {
      agreeToRun(true);
    }
  }

  @Override
  public void passCheckpoint(long stamp) {
    connection.passCheckpoint(stamp);
  }

  @Override
  public void finish() {
    stage = Stage.FINISHED;
  }
}
