package dev.tutti.runtime.internal.topology;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the {@code @Link} fields that a change to one of the model's containers concerns. */
final class StoredContainers {
  /** By each original, and by each container within one or behind one. */
  private final IdentityHashMap<Object, List<WiredContainer>> byOriginal = new IdentityHashMap<>();

  /** The others as they were entered, since the model may take them out. */
  private final IdentityHashMap<WiredContainer, List<Object>> others = new IdentityHashMap<>();

  private final PartialWiring.Views views;

  /** A field that holds a view of an unknown container, if there is one. */
  LinkFinder.@Nullable LinkField withUnknownView;

  StoredContainers(PartialWiring.Views views) {
    this.views = views;
  }

  List<WiredContainer> of(Object original) {
    return byOriginal.getOrDefault(original, List.of());
  }

  void add(WiredContainer container) {
    List<Object> all = new ArrayList<>(List.of(container.original));
    listInner(container.field().type(), container.original, all);
    for (int i = 0, listed = all.size(); i < listed; i++) {
      List<Object> chain = views.behind(all.get(i));
      if (chain == null) {
        withUnknownView = container.field();
      } else {
        all.addAll(chain.subList(1, chain.size()));
      }
    }
    all.forEach(each -> enter(each, container));
    if (all.size() > 1) {
      others.put(container, all.subList(1, all.size()));
    }
  }

  void remove(WiredContainer container) {
    strike(container.original, container);
    List<Object> rest = others.remove(container);
    if (rest != null) {
      rest.forEach(each -> strike(each, container));
    }
  }

  private void enter(Object key, WiredContainer container) {
    byOriginal.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(container);
  }

  private void strike(Object key, WiredContainer container) {
    byOriginal.computeIfPresent(
        key, (unused, all) -> all.remove(container) && all.isEmpty() ? null : all);
  }

  private static void listInner(LinkType type, Object container, List<Object> found) {
    if (container instanceof Map<?, ?> map) {
      listAmong(type.keys(), map.keySet(), found);
      listAmong(type.values(), map.values(), found);
    } else {
      listAmong(type.values(), LinkValues.asCollection(container), found);
    }
  }

  private static void listAmong(@Nullable LinkType type, Iterable<?> elements, List<Object> found) {
    if (type != null && !type.isNode()) {
      for (Object element : elements) {
        if (element != null && LinkValues.isContainer(element)) {
          found.add(element);
          listInner(type, element, found);
        }
      }
    }
  }
}
