package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.value.Fields;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Puts plain references back in the {@code @Link} fields, and remembers the links taken out. */
final class Unwiring implements LinkFinder.Visitor {
  /** The links that one field, or one shared container, held: by target, in order. */
  private record Removed(@Nullable Object plain, Map<Integer, ArrayDeque<Route>> links) {}

  private final Map<Slot, Removed> bySlot = new HashMap<>();
  private final IdentityHashMap<Object, Removed> byContainer = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Object> originals;
  private final LinkValues values;

  /** The links that global events will see. */
  final List<Route> remaining = new ArrayList<>();

  /** Takes the containers that the model stored, by the copies that stood in for them. */
  Unwiring(Nodes nodes, IdentityHashMap<Object, Object> originals) {
    this.values = new LinkValues(nodes);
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
            ? byContainer.computeIfAbsent(value, unused -> remove(link, value))
            : remove(link, value);
    if (!removed.links().isEmpty()) {
      bySlot.put(new Slot(holder, link.field()), removed);
      RecordFields.set(link.field(), holder, removed.plain());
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

  /** Visits the links that this field had and has not reclaimed. */
  void forEachRemoved(Object holder, Field field, Consumer<Route> visitor) {
    Removed removed = bySlot.get(new Slot(holder, field));
    if (removed != null) {
      removed.links().values().forEach(links -> links.forEach(visitor));
    }
  }

  private Removed remove(LinkFinder.LinkField field, Object value) {
    LinkType type = field.type();
    Object original = originals.get(value);
    // A node that was stored as a key may have become a link that world.link made.
    Set<Object> stored = Collections.newSetFromMap(new IdentityHashMap<>(0));
    if (type.isKeyed()) {
      LinkValues.forEach(type, original, stored::add);
    }
    Map<Integer, ArrayDeque<Route>> links = new HashMap<>();
    Object plain =
        values.map(
            type,
            value,
            element -> {
              if (!(element instanceof LinkProxy proxy)) {
                Route address = field.givesDelay() ? Addresses.of(element) : null;
                if (address != null) {
                  links.computeIfAbsent(address.target, unused -> new ArrayDeque<>(1)).add(address);
                }
                return element;
              }
              Route link = proxy.tuttiRoute();
              if (!link.fromPlainReference && !stored.contains(link.node)) {
                remaining.add(link);
                return element;
              }
              links.computeIfAbsent(link.target, unused -> new ArrayDeque<>(1)).add(link);
              return Objects.requireNonNull(link.node);
            });
    if (type.isKeyed()) {
      LinkValues.forEach(type, plain, kept -> keepIfLink(kept, links));
    }
    // Unless handlers have changed the copy, the model gets its own container back.
    return new Removed(values.same(type, original, plain) ? original : plain, links);
  }

  /** Of two keys that lead to one node, the second stays a link. */
  private void keepIfLink(Object reference, Map<Integer, ArrayDeque<Route>> removed) {
    if (reference instanceof LinkProxy proxy) {
      Route link = proxy.tuttiRoute();
      ArrayDeque<Route> parallel = removed.get(link.target);
      if (parallel != null && parallel.remove(link)) {
        remaining.add(link);
      }
    }
  }
}
