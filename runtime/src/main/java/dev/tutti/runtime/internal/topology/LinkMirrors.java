package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.value.Fields;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A link is another object than its node, with fields of its own. So that a global event may use
 * them as the node's, they are filled before it, and what it wrote is passed on after.
 */
final class LinkMirrors {
  /** A link, and the values that its fields were last known to have in common with its node's. */
  @SuppressWarnings("ArrayRecordComponent") // Mirrors are never compared.
  private record Mirror(Route link, List<Field> fields, @Nullable Object[] values) {}

  private final List<Mirror> mirrors = new ArrayList<>();

  /** The numbers of the links. */
  private final BitSet filled = new BitSet();

  private boolean outdated;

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
    Object node = link.node;
    if (node == null || filled.get(link.link)) {
      return;
    }
    filled.set(link.link);
    List<Field> fields = Fields.of(link.dispatcher.type());
    @Nullable Object[] values = new Object[fields.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = Fields.get(fields.get(i), node);
      Fields.set(fields.get(i), link.proxy, values[i]);
    }
    mirrors.add(new Mirror(link, fields, values));
  }

  /** Catches up with what an earlier global event wrote to the nodes. */
  void refill() {
    if (outdated) {
      outdated = false;
      for (Mirror mirror : mirrors) {
        copyChanges(mirror, Objects.requireNonNull(mirror.link().node), mirror.link().proxy);
      }
    }
  }

  void writeBack() {
    outdated = true;
    for (Mirror mirror : mirrors) {
      copyChanges(mirror, mirror.link().proxy, Objects.requireNonNull(mirror.link().node));
    }
  }

  private static void copyChanges(Mirror mirror, Object from, Object to) {
    @Nullable Object[] known = mirror.values();
    for (int i = 0; i < known.length; i++) {
      Field field = mirror.fields().get(i);
      Object now = Fields.get(field, from);
      if (now != known[i] && !(field.getType().isPrimitive() && Objects.equals(now, known[i]))) {
        Fields.set(field, to, now);
        known[i] = now;
      }
    }
  }
}
