package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.value.Fields;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Puts plain references back in the {@code @Link} fields, and remembers the links taken out. */
final class Unwiring implements LinkFinder.Visitor {
  /** The links that one field, or one shared container, held: by target, in order. */
  private record Removed(@Nullable Object plain, Map<Integer, ArrayDeque<Route>> links) {}

  private final Map<Slot, Removed> bySlot = new HashMap<>();
  private final IdentityHashMap<Object, Removed> byContainer = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Object> originals;

  /** The links that global events will see. */
  final List<Route> remaining = new ArrayList<>();

  /** Takes the containers that the model stored, by the copies that stood in for them. */
  Unwiring(IdentityHashMap<Object, Object> originals) {
    this.originals = originals;
  }

  @Override
  public void linkField(Object holder, LinkFinder.LinkField link) {
    Object value = Fields.get(link.field(), holder);
    if (value == null) {
      return;
    }
    if (value instanceof LinkProxy proxy && !proxy.tuttiRoute().fromPlainReference) {
      remaining.add(proxy.tuttiRoute());
      return;
    }
    Removed removed =
        LinkValues.isContainer(value)
            ? byContainer.computeIfAbsent(value, this::remove)
            : remove(value);
    if (!removed.links().isEmpty()) {
      bySlot.put(new Slot(holder, link.field()), removed);
      Fields.set(link.field(), holder, removed.plain());
    }
  }

  @Override
  public void looseLink(Route link) {
    remaining.add(link);
  }

  /** Returns the link that this field had to {@code target}, so that its state carries over. */
  @Nullable Route reclaim(Object holder, Field field, int target) {
    Removed removed = bySlot.isEmpty() ? null : bySlot.get(new Slot(holder, field));
    ArrayDeque<Route> links = removed == null ? null : removed.links().get(target);
    return links == null ? null : links.poll();
  }

  private Removed remove(Object value) {
    Map<Integer, ArrayDeque<Route>> links = new HashMap<>();
    Object plain =
        LinkValues.map(
            value,
            element -> {
              if (!(element instanceof LinkProxy proxy)) {
                return element;
              }
              Route link = proxy.tuttiRoute();
              if (!link.fromPlainReference) {
                remaining.add(link);
                return element;
              }
              links.computeIfAbsent(link.target, unused -> new ArrayDeque<>(1)).add(link);
              return Objects.requireNonNull(link.node);
            });
    // Unless handlers have changed the copy, the model gets its own container back.
    Object original = originals.get(value);
    return new Removed(LinkValues.same(original, plain) ? original : plain, links);
  }
}
