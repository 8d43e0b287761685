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

  /** Brings the copy up to date with the original, and returns it. */
  Object rewire(WiredContainer container, int kept, UnaryOperator<Object> wire) {
    @Nullable Object[] elements = elementsOf(container.original);
    System.arraycopy(wired, 0, elements, 0, kept);
    for (int i = kept; i < elements.length; i++) {
      Object reference = elements[i];
      elements[i] = reference == null ? null : wire.apply(reference);
    }
    fillFrom(kept, container.copy, elements);
    return container.copy;
  }

  /** Gives a list or an array the contents of another, and returns false for other containers. */
  static boolean refill(Object container, Object contents) {
    boolean fits =
        container.getClass() == contents.getClass()
            && (container instanceof Object[] array
                ? array.length == ((Object[]) contents).length
                : container.getClass() == ArrayList.class);
    if (fits) {
      fillFrom(0, container, elementsOf(contents));
    }
    return fits;
  }

  @SuppressWarnings("unchecked") // It gets links to the nodes that its original has.
  private static void fillFrom(int first, Object container, @Nullable Object[] elements) {
    if (container instanceof Object[] array) {
      System.arraycopy(elements, first, array, first, elements.length - first);
    } else {
      List<@Nullable Object> list = (List<@Nullable Object>) container;
      if (first < list.size() || first < elements.length) {
        list.subList(first, list.size()).clear();
        list.addAll(Arrays.asList(elements).subList(first, elements.length));
      }
    }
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
