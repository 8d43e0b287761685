package dev.tutti.runtime.internal.event;

import java.util.Comparator;

/** What a handler threw, and where. */
public record Failure(long time, NodeState node, String handler, Throwable cause) {
  /** Does not depend on the order in which threads came upon the failures. */
  public static final Comparator<Failure> EARLIEST =
      Comparator.comparingLong(Failure::time).thenComparingInt(failure -> failure.node().id);
}
