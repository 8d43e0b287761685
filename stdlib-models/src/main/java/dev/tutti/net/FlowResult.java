package dev.tutti.net;

import dev.tutti.net.traffic.Flow;
import dev.tutti.runtime.Time;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * What became of a flow. Times are in picoseconds.
 *
 * @param id its row in {@code flows.csv}
 * @param flow with the time at which it did start, if a trigger started it
 * @param completionTime from its start until the receiver held the last byte in order
 * @param idealTime the least that could take, with its path to itself; empty if it had no path or
 *     has not started
 * @param drops how many of its packets were lost, in either direction and for any reason
 * @param sender empty until the sender is done
 */
public record FlowResult(
    int id,
    Flow flow,
    Status status,
    OptionalLong completionTime,
    OptionalLong idealTime,
    long drops,
    Optional<SenderFigures> sender) {
  /** How far a flow has come. */
  public enum Status {
    NOT_STARTED,
    RUNNING,
    FINISHED,
    /** No path leads to the destination. */
    UNREACHABLE,
    /** The sender gave up after too many timeouts in a row. */
    TIMED_OUT,
    /** All its datagrams were sent, and some were lost. */
    INCOMPLETE
  }

  /**
   * What a flow's sender counted.
   *
   * @param marks how many acknowledgements echoed a mark
   * @param meanRtt 0 if no round trip was measured
   */
  public record SenderFigures(long retransmissions, long timeouts, long marks, long meanRtt) {}

  /** Returns the completion time over the ideal time, if the flow has finished. */
  public OptionalDouble slowdown() {
    return completionTime.isPresent() && idealTime.isPresent()
        ? OptionalDouble.of((double) completionTime.getAsLong() / (double) idealTime.getAsLong())
        : OptionalDouble.empty();
  }

  /** Returns the bits a second, headers aside, if the flow has finished. */
  public OptionalDouble throughput() {
    return completionTime.isPresent()
        ? OptionalDouble.of(
            (double) flow.bytes() * Byte.SIZE / Time.toSeconds(completionTime.getAsLong()))
        : OptionalDouble.empty();
  }
}
