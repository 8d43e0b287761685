package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.value.Fields;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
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

  /** By the number of a link, its place among the mirrors. */
  private final Int2IntOpenHashMap places = new Int2IntOpenHashMap();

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
    if (node == null || places.containsKey(link.link)) {
      return;
    }
    places.put(link.link, mirrors.size());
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
      refillAll();
    }
  }

  /** Fills a link, or catches up with its node. */
  void refill(Route link) {
    if (link.node != null && places.containsKey(link.link)) {
      catchUp(mirrors.get(places.get(link.link)));
    } else {
      fill(link);
    }
  }

  void refillAll() {
    mirrors.forEach(LinkMirrors::catchUp);
  }

  private static void catchUp(Mirror mirror) {
    copyChanges(mirror, Objects.requireNonNull(mirror.link().node), mirror.link().proxy);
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
