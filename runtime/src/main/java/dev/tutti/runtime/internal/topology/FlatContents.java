package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.internal.event.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The elements of a list or an array of plain references, and their links. With them, a change near
 * the end of a long directory of nodes needs no new link looked up for the rest.
 */
final class FlatContents {
  private final @Nullable Object[] plain;
  private final @Nullable Object[] wired;
  private final List<Route> links;

  private FlatContents(@Nullable Object[] plain, @Nullable Object[] wired, List<Route> links) {
    this.plain = plain;
    this.wired = wired;
    this.links = links;
  }

  /** Returns null for any other container. */
  static @Nullable FlatContents of(WiredContainer container) {
    LinkType elements = container.field().type().values();
    if (elements == null
        || !elements.isNode()
        || container.field().isKeyed()
        || container.links.isEmpty()
        || !(container.original instanceof Object[]
            || container.original.getClass() == ArrayList.class)) {
      return null;
    }
    @Nullable Object[] plain = elementsOf(container.original);
    @Nullable Object[] wired = elementsOf(container.copy);
    for (int i = 0; i < plain.length; i++) {
      if (plain[i] != null && plain[i] == wired[i]) {
        return null;
      }
    }
    return new FlatContents(plain, wired, container.links);
  }

  /** Returns whether neither the model nor handlers have changed the container unseen. */
  boolean describes(WiredContainer container) {
    return isAll(plain, elementsOf(container.original)) && isAll(wired, elementsOf(container.copy));
  }

  /** Returns how many of the first elements the original still has in their places. */
  int kept(Object original) {
    return commonStart(plain, elementsOf(original));
  }

  /** Returns the links of the first elements. */
  List<Route> linksOf(int count) {
    int dropped = 0;
    for (int i = count; i < plain.length; i++) {
      dropped += plain[i] == null ? 0 : 1;
    }
    return links.subList(0, links.size() - dropped);
  }

  /** Returns the copy for the original as it is now. A list that has only grown keeps its own. */
  @SuppressWarnings("unchecked") // The copy is a list of Tutti's making.
  Object rewire(WiredContainer container, int kept, UnaryOperator<Object> wire) {
    @Nullable Object[] elements = elementsOf(container.original);
    System.arraycopy(wired, 0, elements, 0, kept);
    for (int i = kept; i < elements.length; i++) {
      Object reference = elements[i];
      elements[i] = reference == null ? null : wire.apply(reference);
    }
    if (container.original instanceof Object[]) {
      return kept == elements.length ? container.copy : elements;
    } else if (kept < plain.length) {
      return new ArrayList<>(Arrays.asList(elements));
    }
    ((List<@Nullable Object>) container.copy)
        .addAll(Arrays.asList(elements).subList(kept, elements.length));
    return container.copy;
  }

  private static @Nullable Object[] elementsOf(Object container) {
    return container instanceof Object[] array
        ? array.clone()
        : ((Collection<?>) container).toArray();
  }

  private static boolean isAll(@Nullable Object[] known, @Nullable Object[] now) {
    return known.length == now.length && commonStart(known, now) == now.length;
  }

  private static int commonStart(@Nullable Object[] a, @Nullable Object[] b) {
    int common = 0;
    for (int end = Math.min(a.length, b.length); common < end && a[common] == b[common]; ) {
      common++;
    }
    return common;
  }
}
