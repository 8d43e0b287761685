package dev.tutti.runtime.internal.cluster;

import dev.tutti.checker.internal.SharedClasses;
import dev.tutti.runtime.internal.topology.LinkGraph;
import java.util.BitSet;
import java.util.List;

/** What the leader tells a follower. */
@SuppressWarnings("ArrayRecordComponent") // Messages are never compared.
sealed interface Order {
  /** Take the nodes in the image, which also holds the statics and the events for their parts. */
  record Borrow(
      byte[] image,
      BitSet kept,
      LinkGraph graph,
      int[] rankOfNode,
      List<Class<?>> classes,
      SharedClasses sharedClasses,
      long now)
      implements Order {}

  /** Run rounds with the others, then send a {@link Status}. */
  record Advance(long limit) implements Order {}

  /** Sample the nodes, then send a {@link Status}. */
  record Sample(long since, long time) implements Order {}

  /** Send what each node has sent so far, as an array over all nodes. */
  record TellLoads() implements Order {}

  /** Send the nodes back, as a {@link Returned}. */
  record Return(boolean forGood) implements Order {}

  /** If this is the rank, send an image of the events that it holds, and keep them. */
  record ShowEvents(int rank) implements Order {}

  record End() implements Order {}

  /** The answer to {@link Return}: an image, or why there is none. */
  record Returned(byte[] image, String fault) {}
}
