package dev.tutti.runtime.internal.topology;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Link;
import dev.tutti.runtime.World;
import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Resolution;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.value.Containers;
import dev.tutti.runtime.internal.value.Fields;
import dev.tutti.runtime.internal.value.Immutables;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Walks what a node owns, to find its {@code @Link} fields and the links it keeps elsewhere. */
final class LinkFinder {
  /** A {@code @Link} field and its annotation's delay, which is 0 if it gives none. */
  record LinkField(Field field, long delay, boolean givesDelay, LinkType type, boolean isInRecord) {
    /** Whether its links are compared by {@code equals}, as a record's fields are. */
    boolean isKeyed() {
      return isInRecord || type.isKeyed();
    }
  }

  /** A {@code @Link} field of one object. */
  record Found(Object holder, LinkField field) {
    @Nullable Object value() {
      return Fields.get(field.field(), holder);
    }
  }

  interface Visitor {
    void linkField(Object holder, LinkField field);

    /** A link outside a {@code @Link} field, as a timer's lambda may capture. */
    void looseLink(Route link);

    /** A part that was walked for an earlier node. */
    default void sharedPart(Object part, NodeState firstOwner) {}
  }

  private record Shape(
      List<LinkField> links, List<Field> parts, boolean holdsInJdk, boolean leadsNowhere) {}

  private static final class Shapes extends ClassValue<Shape> {
    @Override
    protected Shape computeValue(Class<?> type) {
      return shapeOf(type);
    }
  }

  private static final int PARTS_PER_NODE = 8;

  /** A shape holds delays in ticks. */
  private static final Map<Resolution, ClassValue<Shape>> SHAPES = new ConcurrentHashMap<>();

  private final ClassValue<Shape> shapes = shapes();

  /** Kept over all nodes, so that what they share is walked once. */
  private final IdentityHashMap<Object, NodeState> seen;

  /** The sets and maps that were walked. */
  private final List<Object> tables = new ArrayList<>();

  /** The {@code @Link} fields whose maps hold parts too, which may be such records. */
  private final List<Found> mixedFields = new ArrayList<>();

  private final Predicate<Object> isLinkless;
  private final LinkValues values;
  private @Nullable NodeState owner;
  private boolean metRecord;

  private final ArrayDeque<Object> open = new ArrayDeque<>();
  private final long now = Context.current().now;

  LinkFinder(Nodes nodes, int nodeCount) {
    this(nodes, nodeCount, object -> false);
  }

  /** Leaves out the parts that are known to lead to no link. */
  LinkFinder(Nodes nodes, int nodeCount, Predicate<Object> isLinkless) {
    this.isLinkless = isLinkless;
    values = new LinkValues(nodes);
    // Growing the table would cost more than filling it.
    seen = new IdentityHashMap<>(PARTS_PER_NODE * nodeCount);
  }

  static boolean hasLinkFields(Object object) {
    return !shapes().get(object.getClass()).links().isEmpty();
  }

  private static ClassValue<Shape> shapes() {
    return SHAPES.computeIfAbsent(Resolution.current(), unused -> new Shapes());
  }

  void walk(NodeState node, Visitor visitor) {
    owner = node;
    visit(node.object, visitor);
    node.pendingState(now).forEach(pending -> reach(pending, visitor));
    drain(visitor);
  }

  /** Walks what one part leads to, but for what this finder has seen. */
  void walkPart(Object part, NodeState node, Visitor visitor) {
    owner = node;
    reach(part, visitor);
    drain(visitor);
  }

  private void addTablesOf(@Nullable LinkType type, @Nullable Object value) {
    if (type == null || !type.hasParts() || !LinkValues.isContainer(value)) {
      return;
    } else if (value instanceof Map<?, ?> map) {
      tables.add(map);
      map.values().forEach(inner -> addTablesOf(type.values(), inner));
    } else if (value != null) {
      LinkValues.asCollection(value).forEach(inner -> addTablesOf(type.values(), inner));
    }
  }

  /** Returns whether a record with a {@code @Link} field was among the parts. */
  boolean metRecord() {
    return metRecord;
  }

  /** Call it once the visitor has changed the fields, and with them the hashes of records. */
  void rehashTables() {
    if (metRecord) {
      mixedFields.forEach(at -> addTablesOf(at.field().type(), at.value()));
      RecordFields.rehash(tables);
    }
  }

  private void drain(Visitor visitor) {
    while (!open.isEmpty()) {
      visit(open.remove(), visitor);
    }
  }

  private void visit(Object object, Visitor visitor) {
    Shape shape = shapes.get(object.getClass());
    for (LinkField link : shape.links()) {
      metRecord |= link.isInRecord();
      visitor.linkField(object, link);
      Object value = link.type().hasParts() ? Fields.get(link.field(), object) : null;
      if (value != null && seen.putIfAbsent(value, owner) == null) {
        mixedFields.add(new Found(object, link));
        values.forEachPart(link.type(), value, part -> reach(part, visitor));
      }
    }
    for (Field part : shape.parts()) {
      reach(Fields.get(part, object), visitor);
    }
    if (shape.holdsInJdk() && (object instanceof Set<?> || object instanceof Map<?, ?>)) {
      tables.add(object);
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
        && !shapes.get(object.getClass()).leadsNowhere()
        && !isLinkless.test(object)) {
      NodeState first = seen.putIfAbsent(object, owner);
      if (first == null) {
        open.add(object);
      } else if (first != owner) {
        visitor.sharedPart(object, first);
      }
    }
  }

  private static Shape shapeOf(Class<?> type) {
    List<LinkField> links = new ArrayList<>();
    List<Field> parts = new ArrayList<>();
    for (Field field : Fields.of(type)) {
      Link link = field.getAnnotation(Link.class);
      if (link != null) {
        links.add(
            new LinkField(
                field,
                link.delay().isEmpty()
                    ? 0
                    : Resolution.current()
                        .parse(link.delay(), "The delay of " + Fields.name(field)),
                !link.delay().isEmpty(),
                LinkType.of(field.getGenericType()),
                type.isRecord()));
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
