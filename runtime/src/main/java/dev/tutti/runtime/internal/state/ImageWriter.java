package dev.tutti.runtime.internal.state;

import dev.tutti.runtime.internal.value.Fields;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes graphs of objects field by field, with their sharing and their cycles, for an {@link
 * ImageReader} that makes the same calls in the same order. It does not recurse, so a graph may be
 * of any depth.
 *
 * <p><em>Known</em> objects are those of which the reader has counterparts, in a list of the same
 * order: the parts of the runtime, or the {@link #objects} of an earlier image.
 */
public final class ImageWriter {

  final ByteSink out;
  final TypeWriter types;
  private final Scope scope;
  private final Constants constants = new Constants();

  /** The classes whose statics are in the image. Null if it has none, and changes no constant. */
  private @Nullable Set<Class<?>> owners;

  private final IdentityHashMap<Object, Integer> known;
  private IdentityHashMap<Object, Integer> written = new IdentityHashMap<>();
  private final ArrayList<Object> objects = new ArrayList<>();

  /** Objects whose contents are still to come, each with the model's field that led to it. */
  private final List<Object> pending = new ArrayList<>();

  private final List<@Nullable Field> origins = new ArrayList<>();
  private @Nullable Field origin;

  /** Null unless the reader is another rank. */
  private @Nullable Identities identities;

  private final RecentObjects recent = new RecentObjects();

  public ImageWriter(ByteSink out, List<?> known, Scope scope) {
    this.out = out;
    this.types = new TypeWriter(out);
    this.scope = scope;
    this.known = new IdentityHashMap<>(known.size());
    for (int i = 0; i < known.size(); i++) {
      this.known.put(known.get(i), i);
    }
  }

  /**
   * Makes addressable nodes and shared objects go by their ids, for another rank. An image that has
   * statics also has the nodes' contents.
   */
  public ImageWriter using(Identities ofRank) {
    identities = ofRank;
    return this;
  }

  /** Makes the constants of these classes go by name, even before the class itself is met. */
  public void nameConstantsOf(Collection<Class<?>> classes) {
    classes.forEach(constants::learn);
  }

  /**
   * Writes static fields of classes that are initialized. From now on, what any constant of the
   * model holds is written too, and overwritten in place. This must come before any other root.
   */
  public void writeStatics(List<Field> statics) {
    owners =
        statics.stream()
            .<Class<?>>map(Field::getDeclaringClass)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    nameConstantsOf(owners);
    // One class's initializer may change another's fields, so all must run before any is read.
    out.number(owners.size());
    owners.forEach(types::write);
    List<Slot> slots =
        statics.stream()
            .map(Slot::of)
            .filter(slot -> slot.isReference() || !slot.isFinal())
            .toList();
    out.number(slots.size());
    for (Slot slot : slots) {
      Class<?> type = slot.field().getDeclaringClass();
      types.write(type);
      out.number(List.of(Layout.of(type).statics).indexOf(slot));
      writeSlot(type, slot);
    }
    writePending();
  }

  /** Writes all that {@code root} reaches and is not written yet. */
  public void write(@Nullable Object root) {
    origin = null;
    writeReference(null, null, root);
    writePending();
  }

  /** Returns the objects so far, in the order of the reader's {@link ImageReader#objects}. */
  public List<Object> objects() {
    return Collections.unmodifiableList(objects);
  }

  /** Returns the classes that the image names so far. */
  public Iterable<Class<?>> classes() {
    return types.all();
  }

  /** Begins a message that shares no object with earlier ones. Classes keep their numbers. */
  public void forgetObjects() {
    written = new IdentityHashMap<>();
    objects.clear();
    objects.trimToSize();
    recent.endMessage();
  }

  private void writePending() {
    while (!pending.isEmpty()) {
      Object object = pending.remove(pending.size() - 1);
      Field reachedBy = origins.remove(origins.size() - 1);
      origin = reachedBy;
      if (object instanceof Object[] array) {
        for (Object element : array) {
          writeReference(array, null, element);
        }
      } else if (object.getClass().isArray()) {
        PrimitiveArrays.write(object, out);
      } else {
        for (Slot slot : Layout.of(object.getClass()).slots) {
          origin = reachedBy;
          writeSlot(object, slot);
        }
      }
    }
  }

  private void writeSlot(Object holder, Slot slot) {
    if (!slot.isReference()) {
      out.number(slot.bits(holder));
      return;
    }
    if (!Fields.isJdk(slot.field().getDeclaringClass())) {
      origin = slot.field();
    }
    writeReference(holder, slot.field(), slot.get(holder));
  }

  private void writeReference(
      @Nullable Object holder, @Nullable Field field, @Nullable Object value) {
    if (value == null) {
      out.number(Token.NULL);
      return;
    }
    Scope.Reach reach = scope.of(holder, field, value);
    Integer number = written.get(value);
    if (reach == Scope.Reach.OMIT) {
      out.number(Token.OMITTED);
    } else if (number != null) {
      out.number(number);
    } else {
      introduce(value, reach);
    }
  }

  private void introduce(Object value, Scope.Reach reach) {
    Traits traits = Traits.of(value.getClass());
    Constants.Place place = traits.codec() == null ? constants.of(value) : null;
    Integer knownNumber = known.get(value);
    if (knownNumber != null) {
      boolean updates = reach == Scope.Reach.FOLLOW && traits.isSavable() && place == null;
      out.number(updates ? Token.KNOWN_UPDATED : Token.KNOWN);
      out.number(knownNumber);
      if (updates) {
        enlist(value, true);
      }
    } else if (traits.codec() != null) {
      out.number(Token.VALUE);
      out.number(traits.codecNumber());
      traits.codec().write(value, this);
      enlist(value, false);
    } else if (identities != null && Identities.nodeId(value) >= 0) {
      writeNode(value);
    } else if (place != null) {
      boolean updates = updatesConstantsOf(place.type()) && !JdkTypes.isTool(value);
      requireSavable(value, !updates || traits.isSavable());
      out.number(updates ? Token.CONSTANT_UPDATED : Token.CONSTANT);
      types.write(place.type());
      out.number(place.number());
      if (updates) {
        describe(value);
      }
      enlist(value, updates);
    } else {
      requireSavable(value, traits.isSavable() && !(value instanceof Enum<?>));
      if (identities != null && identities.sharing.needsIdentity(value.getClass())) {
        writeShared(value, identities);
      } else {
        out.number(Token.NEW);
        describe(value);
        enlist(value, true);
      }
    }
  }

  private void writeNode(Object node) {
    out.number(owners == null ? Token.NODE : Token.NODE_UPDATED);
    out.number(Identities.nodeId(node));
    if (owners != null) {
      describe(node);
      enlist(node, true);
    }
  }

  private void writeShared(Object value, Identities ofRank) {
    Integer place = recent.placeOf(value);
    out.number(place != null ? Token.RECENT : Token.SHARED);
    out.number(place != null ? place : ofRank.idOf(value));
    if (place == null) {
      describe(value);
      enlist(value, true);
      recent.add(value);
    }
  }

  private boolean updatesConstantsOf(Class<?> type) {
    return owners != null
        && (owners.contains(type) || !(Fields.isJdk(type) || ModelClasses.isTool(type)));
  }

  private void describe(Object value) {
    types.write(value.getClass());
    if (value.getClass().isArray()) {
      out.number(Array.getLength(value));
    }
  }

  private void enlist(Object value, boolean withContents) {
    written.put(value, objects.size());
    objects.add(value);
    if (withContents) {
      pending.add(value);
      origins.add(origin);
    }
  }

  private void requireSavable(Object value, boolean savable) {
    if (!savable) {
      throw new UnsavableException(
          (origin == null ? "the state" : placeOf(origin))
              + " holds a "
              + value.getClass().getName()
              + ", which cannot be saved");
    }
  }

  private static String placeOf(Field field) {
    return LambdaSite.of(field.getDeclaringClass())
        .map(site -> "a lambda in " + site.host.getSimpleName())
        .orElseGet(() -> Fields.name(field));
  }
}
