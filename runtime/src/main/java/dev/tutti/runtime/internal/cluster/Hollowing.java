package dev.tutti.runtime.internal.cluster;

import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.kernel.Kernel;
import dev.tutti.runtime.internal.state.Heap;
import dev.tutti.runtime.internal.value.Addressable;
import dev.tutti.runtime.internal.value.Fields;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Frees the leader's copy of the nodes that it has lent. It keeps each node's own object and
 * whatever anything else here refers to, since those must be the same objects after the return.
 */
final class Hollowing {
  private Hollowing() {}

  /**
   * Takes all that stays here as {@code roots}, and leaves in each loan only what is kept.
   *
   * @param isReadThroughLinks which of a link's copies of its node's fields handlers need
   */
  static void apply(
      List<Object> roots,
      List<NodeState> lent,
      List<Loan> loans,
      Predicate<Field> isReadThroughLinks) {
    Set<Object> shells = identitySet();
    for (NodeState node : lent) {
      shells.add(node);
      shells.add(node.object);
    }
    List<Object> all = new ArrayList<>(roots);
    all.addAll(shells);
    // The kernel asks every node for its dispatcher, though no link here may lead to its class.
    lent.forEach(node -> all.add(node.dispatcher));
    // Handlers here read a lent node's fields in the node itself, if they hold no link to it.
    for (NodeState node : lent) {
      if (node.object instanceof Addressable addressable) {
        all.add(Objects.requireNonNull(addressable.tuttiAddress()));
        Fields.of(node.object.getClass()).stream()
            .filter(isReadThroughLinks.and(field -> !field.getType().isPrimitive()))
            .flatMap(field -> Stream.ofNullable(Fields.get(field, node.object)))
            .forEach(all::add);
      }
    }
    // What went to two ranks must not come back as two objects.
    Set<Object> sent = identitySet();
    for (Loan loan : loans) {
      all.addAll(loan.globals());
      loan.objects().stream().filter(object -> !sent.add(object)).forEach(all::add);
    }
    Set<Object> kept = identitySet();
    Heap.mark(
        all,
        kept,
        object -> {
          if (object instanceof LinkProxy) {
            // The next global event fills these again.
            Heap.clear(
                object,
                (field, value) -> !(value instanceof Route) && !isReadThroughLinks.test(field));
          }
          return !(object instanceof Kernel) && !shells.contains(object);
        });
    for (Object shell : shells) {
      Heap.clear(shell, (field, value) -> !kept.contains(value));
    }
    loans.forEach(loan -> loan.keepOnly(kept));
  }

  private static Set<Object> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>());
  }
}
