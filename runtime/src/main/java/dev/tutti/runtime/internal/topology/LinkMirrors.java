package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.value.Fields;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A link is another object than its node, with fields of its own. So that a global event may use
 * them as the node's, they are filled before it, and what it wrote is passed on after.
 */
final class LinkMirrors {
  private final IdentityHashMap<Route, @Nullable Object[]> filledWith = new IdentityHashMap<>();
  private final List<Route> inOrder = new ArrayList<>();

  /** Copies the fields that handlers may read through a link. */
  static void copyFinalFields(Route link) {
    Object node = Objects.requireNonNull(link.node);
    for (Field field : Fields.of(link.dispatcher.type())) {
      if (Modifier.isFinal(field.getModifiers())) {
        Fields.set(field, link.proxy, Fields.get(field, node));
      }
    }
  }

  void fill(Route link) {
    if (link.node != null && !filledWith.containsKey(link)) {
      inOrder.add(link);
      copyFromNode(link);
    }
  }

  /** Catches up with what an earlier global event wrote to the nodes. */
  void refill() {
    inOrder.forEach(this::copyFromNode);
  }

  private void copyFromNode(Route link) {
    Object node = Objects.requireNonNull(link.node);
    List<Field> fields = Fields.of(link.dispatcher.type());
    @Nullable Object[] values = new Object[fields.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = Fields.get(fields.get(i), node);
      Fields.set(fields.get(i), link.proxy, values[i]);
    }
    filledWith.put(link, values);
  }

  void writeBack() {
    for (Route link : inOrder) {
      List<Field> fields = Fields.of(link.dispatcher.type());
      @Nullable Object[] before = Objects.requireNonNull(filledWith.get(link));
      for (int i = 0; i < before.length; i++) {
        Field field = fields.get(i);
        Object now = Fields.get(field, link.proxy);
        if (field.getType().isPrimitive() ? !Objects.equals(now, before[i]) : now != before[i]) {
          Fields.set(field, Objects.requireNonNull(link.node), now);
        }
      }
    }
  }
}
