package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.Time;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.topology.LinkFinder.LinkField;
import dev.tutti.runtime.internal.value.Fields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The links of one node that looks links up, as keys or in records. A link equals only itself, so
 * such a node's references to one target must become one link wherever their delays allow.
 */
final class HeldLinks {
  private record Held(LinkField field, Route link) {}

  private record Shared(LinkField field, Map<Integer, Route> byTarget) {}

  private final Map<Integer, List<Held>> byTarget = new HashMap<>();

  /** The links of containers that other nodes share, which are too many to enter for each. */
  private final List<Shared> shared = new ArrayList<>();

  void add(LinkField field, Route link) {
    List<Held> known = byTarget.computeIfAbsent(link.target, unused -> new ArrayList<>(2));
    if (known.stream().noneMatch(held -> held.link() == link && held.field().equals(field))) {
      known.add(new Held(field, link));
    }
  }

  void addShared(LinkField field, Map<Integer, Route> links) {
    shared.add(new Shared(field, links));
  }

  /** Returns the link that a plain reference in this field can be, if the node has one. */
  @Nullable Route suiting(LinkField field, int target) {
    Route madeByHand = null;
    for (Held held : to(target)) {
      boolean suits =
          held.link().delay == field.delay()
              || (field.delay() > 0 ? held.field().delay() == field.delay() : field.isKeyed());
      if (suits && held.link().fromPlainReference) {
        return held.link();
      } else if (suits && field.isKeyed() && madeByHand == null) {
        madeByHand = held.link();
      }
    }
    return madeByHand;
  }

  /** Reports the keys for which the node has a second link, by which it would not find them. */
  void findAmbiguous(String node, BiConsumer<LinkField, String> warn) {
    for (int target : byTarget.keySet()) {
      List<Held> all = to(target);
      for (Held key : all) {
        LinkField field = key.field();
        // A record with a delay of its own is rather a port than a key.
        if (field.type().isKeyed() || (field.isKeyed() && field.delay() == 0)) {
          all.stream()
              .filter(
                  other ->
                      all.stream()
                          .noneMatch(h -> h.field().equals(field) && h.link() == other.link()))
              .findFirst()
              .ifPresent(other -> warn.accept(field, describe(node, key, other)));
        }
      }
    }
  }

  private static String describe(String node, Held key, Held other) {
    return "%s has two links to %s %d: one of %s in %s, and one of %s in %s. They are not equal, so looking up the second in the first field finds nothing. Give both fields the same delay, or store one link from world.link in both."
        .formatted(
            node,
            key.link().dispatcher.type().getSimpleName(),
            key.link().target,
            Time.format(key.link().delay),
            Fields.name(key.field().field()),
            Time.format(other.link().delay),
            Fields.name(other.field().field()));
  }

  private List<Held> to(int target) {
    List<Held> all = new ArrayList<>();
    for (Shared container : shared) {
      Route link = container.byTarget().get(target);
      if (link != null) {
        all.add(new Held(container.field(), link));
      }
    }
    all.addAll(byTarget.getOrDefault(target, List.of()));
    return all;
  }
}
