package dev.tutti.runtime.internal.topology;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.internal.TimeText;
import dev.tutti.runtime.World;
import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.value.Containers;
import dev.tutti.runtime.internal.value.Fields;
import dev.tutti.runtime.internal.value.Immutables;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Walks what a node owns, to find its {@code @Link} fields and the links it keeps elsewhere. */
final class LinkFinder {
  /** A {@code @Link} field and its annotation's delay. */
  record LinkField(Field field, long delay) {}

  interface Visitor {
    void linkField(Object holder, LinkField field);

    /** A link outside a {@code @Link} field, as a timer's lambda may capture. */
    void looseLink(Route link);
  }

  private record Shape(
      List<LinkField> links, List<Field> parts, boolean holdsInJdk, boolean leadsNowhere) {}

  private static final int PARTS_PER_NODE = 8;

  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          return shapeOf(type);
        }
      };

  /** Kept over all nodes, so that what they share is walked once. */
  private final Set<Object> seen;

  private final ArrayDeque<Object> open = new ArrayDeque<>();
  private final long now = Context.current().now;

  LinkFinder(int nodeCount) {
    // Growing the table would cost more than filling it.
    seen = Collections.newSetFromMap(new IdentityHashMap<>(PARTS_PER_NODE * nodeCount));
  }

  void walk(NodeState node, Visitor visitor) {
    visit(node.object, visitor);
    node.pendingState(now).forEach(pending -> reach(pending, visitor));
    while (!open.isEmpty()) {
      visit(open.remove(), visitor);
    }
  }

  private void visit(Object object, Visitor visitor) {
    Shape shape = SHAPES.get(object.getClass());
    for (LinkField link : shape.links()) {
      visitor.linkField(object, link);
    }
    for (Field part : shape.parts()) {
      reach(Fields.get(part, object), visitor);
    }
    if (object instanceof Object[] array) {
      for (Object element : array) {
        reach(element, visitor);
      }
    } else if (object instanceof Collection<?> collection && shape.holdsInJdk()) {
      collection.forEach(element -> reach(element, visitor));
    } else if (object instanceof Map<?, ?> map && shape.holdsInJdk()) {
      // Links are numbered as they are found, and their numbers break ties.
      for (Map.Entry<?, ?> entry : Containers.entriesByValueKeys(map)) {
        reach(entry.getKey(), visitor);
        reach(entry.getValue(), visitor);
      }
    } else if (object instanceof Optional<?> optional) {
      reach(optional.orElse(null), visitor);
    } else if (object instanceof AtomicReference<?> reference) {
      reach(reference.get(), visitor);
    }
  }

  /** Another library's collection is walked by its fields, and none of its code is run. */
  private static boolean holdsInJdk(Class<?> container) {
    return Immutables.hasClosedState(container) || Fields.isJdk(container);
  }

  private void reach(@Nullable Object object, Visitor visitor) {
    if (object instanceof LinkProxy link) {
      visitor.looseLink(link.tuttiRoute());
    } else if (object != null
        && !SHAPES.get(object.getClass()).leadsNowhere()
        && seen.add(object)) {
      open.add(object);
    }
  }

  private static Shape shapeOf(Class<?> type) {
    List<LinkField> links = new ArrayList<>();
    List<Field> parts = new ArrayList<>();
    for (Field field : Fields.of(type)) {
      Link link = field.getAnnotation(Link.class);
      if (link != null) {
        links.add(new LinkField(field, TimeText.parse(link.delay())));
      } else if (!isFlat(field.getType()) && !field.isAnnotationPresent(Global.class)) {
        parts.add(field);
      }
    }
    boolean container =
        Stream.of(
                Object[].class, Collection.class, Map.class, Optional.class, AtomicReference.class)
            .anyMatch(kind -> kind.isAssignableFrom(type));
    boolean notOwned =
        type.isAnnotationPresent(dev.tutti.annotations.Node.class)
            || type == NodeState.class
            || World.class.isAssignableFrom(type);
    return new Shape(
        links,
        parts,
        container && holdsInJdk(type),
        notOwned || isFlat(type) || (links.isEmpty() && parts.isEmpty() && !container));
  }

  private static boolean isFlat(Class<?> type) {
    return type.isArray()
        ? isFlat(type.getComponentType())
        : type.isPrimitive() || type == String.class || Enum.class.isAssignableFrom(type);
  }
}
