package dev.tutti.net;

import dev.tutti.net.traffic.Flow;
import java.util.OptionalLong;

/**
 * What became of a flow.
 *
 * @param id its row in {@code flows.csv}
 * @param completionTime from its start until the receiver held the last byte in order
 */
public record FlowResult(int id, Flow flow, Status status, OptionalLong completionTime) {
  /** How far a flow has come. */
  public enum Status {
    NOT_STARTED,
    RUNNING,
    FINISHED,
    /** No path leads to the destination. */
    UNREACHABLE,
    /** The sender gave up after too many timeouts in a row. */
    TIMED_OUT
  }
}
