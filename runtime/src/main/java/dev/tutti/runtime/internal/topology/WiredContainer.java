package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A container in {@code @Link} fields. Its links count as its first holder's. */
final class WiredContainer {
  /** One of the fields that hold it. */
  record Use(NodeState node, LinkFinder.Found at) {}

  /** What the model stored. */
  final Object original;

  /** What handlers see, which is the original if that needs no links made. */
  Object copy;

  List<Route> links;

  /** The first is the one for which its links were made. */
  List<Use> uses = new ArrayList<>(1);

  NodeState firstHolder;

  /** Any other node that holds it. */
  @Nullable NodeState otherHolder;

  /** The shortest of its links, as the graph has it if it is shared. */
  long shortest = Long.MAX_VALUE;

  /** Its elements, if it is a shared list or array of plain references. */
  @Nullable FlatContents flat;

  WiredContainer(Object original, Object copy, NodeState firstHolder, List<Route> links) {
    this.original = original;
    this.copy = copy;
    this.firstHolder = firstHolder;
    this.links = links;
  }

  void addUse(NodeState node, LinkFinder.Found at) {
    uses.add(new Use(node, at));
    otherHolder = node == firstHolder ? otherHolder : node;
  }

  LinkFinder.LinkField field() {
    return uses.get(0).at().field();
  }

  void measure() {
    shortest = Long.MAX_VALUE;
    for (Route link : links) {
      shortest = Math.min(shortest, link.delay);
    }
  }
}
