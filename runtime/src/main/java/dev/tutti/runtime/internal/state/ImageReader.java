package dev.tutti.runtime.internal.state;

import dev.tutti.runtime.internal.folder.MismatchException;
import dev.tutti.runtime.internal.value.Fields;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads what an {@link ImageWriter} wrote. It runs no constructor, and makes only the JDK's plain
 * data and the classes that {@code isOwn} accepts. Any fault is a {@link MismatchException}, after
 * which statics and known objects may be half overwritten.
 */
public final class ImageReader {
  private static final Object OMITTED = new Object();

  final ByteSource in;
  final TypeReader types;
  private final List<?> known;
  private final List<Object> objects = new ArrayList<>();
  private final List<Object> pending = new ArrayList<>();
  private final List<Object> unrepaired = new ArrayList<>();
  private final RecentObjects recent = new RecentObjects();
  private @Nullable Identities identities;
  private UnaryOperator<String> paths = UnaryOperator.identity();

  public ImageReader(ByteSource in, List<?> known, ClassLoader loader, Predicate<Class<?>> isOwn) {
    this.in = in;
    this.known = known;
    this.types = new TypeReader(in, loader, isOwn);
  }

  /** Answers {@link ImageWriter#using}. */
  public ImageReader using(Identities ofRank) {
    identities = ofRank;
    return this;
  }

  /** Gives each {@code Path} and {@code File} the name that its saved one maps to. */
  public void relocatePaths(UnaryOperator<String> mapping) {
    paths = mapping;
  }

  String readPath() {
    return paths.apply(in.text());
  }

  /** Initializes the classes, and gives their static fields the saved values. */
  public void readStatics() {
    try {
      for (int left = in.count(); left > 0; left--) {
        ownerOfStatics();
      }
      for (int left = in.count(); left > 0; left--) {
        Class<?> type = ownerOfStatics();
        Slot[] statics = Layout.of(type).statics;
        Slot slot = statics[in.below(statics.length)];
        if (slot.isFinal()) {
          readReference();
        } else {
          readSlot(type, slot);
        }
      }
      readPending();
    } catch (RuntimeException | LinkageError e) {
      throw asMismatch(e);
    }
  }

  private Class<?> ownerOfStatics() {
    Class<?> type = types.read();
    if (Fields.isJdk(type) || type.isHidden()) {
      throw TypeReader.refused(type);
    }
    initialize(type);
    return type;
  }

  public @Nullable Object read() {
    try {
      Object root = readReference();
      readPending();
      return root == OMITTED ? null : root;
    } catch (RuntimeException | LinkageError e) {
      throw asMismatch(e);
    }
  }

  /** Returns the objects so far, in the order of the writer's {@link ImageWriter#objects}. */
  public List<Object> objects() {
    return Collections.unmodifiableList(objects);
  }

  /** Answers {@link ImageWriter#forgetObjects}. */
  public void forgetObjects() {
    objects.clear();
    recent.endMessage();
  }

  private void readPending() {
    while (!pending.isEmpty()) {
      Object object = pending.remove(pending.size() - 1);
      if (object instanceof Object[] array) {
        readElements(array);
      } else if (object.getClass().isArray()) {
        PrimitiveArrays.read(object, in);
      } else {
        for (Slot slot : Layout.of(object.getClass()).slots) {
          readSlot(object, slot);
        }
        if (Traits.of(object.getClass()).needsRepair()) {
          unrepaired.add(object);
        }
      }
    }
    Repairs.apply(unrepaired);
    unrepaired.clear();
  }

  private void readElements(@Nullable Object[] array) {
    for (int i = 0; i < array.length; i++) {
      Object element = readReference();
      if (element != OMITTED) {
        array[i] = element;
      }
    }
  }

  private void readSlot(Object holder, Slot slot) {
    // An enum's name, number and identity hash are this process's own.
    boolean keeps = slot.field().getDeclaringClass() == Enum.class;
    if (!slot.isReference()) {
      long bits = in.number();
      if (!keeps) {
        slot.setBits(holder, bits);
      }
      return;
    }
    Object value = readReference();
    if (value != OMITTED && !keeps) {
      slot.set(holder, value);
    }
  }

  private @Nullable Object readReference() {
    int token = (int) in.number();
    return switch (token) {
      case Token.NULL -> null;
      case Token.OMITTED -> OMITTED;
      case Token.NEW -> toFill(make(types.read()));
      case Token.VALUE ->
          enlist(ValueCodec.ALL.get(in.below(ValueCodec.ALL.size())).reader().apply(this));
      case Token.KNOWN -> known.get(in.below(known.size()));
      case Token.KNOWN_UPDATED -> toFill(known.get(in.below(known.size())));
      case Token.CONSTANT -> enlist(constantOf(types.read()));
      case Token.CONSTANT_UPDATED -> toFill(ownConstantOf(types.read()));
      case Token.NODE -> Objects.requireNonNull(identities().node((int) in.number()));
      case Token.NODE_UPDATED -> toFill(node((int) in.number(), types.read()));
      case Token.SHARED -> toFill(shared(in.number(), types.read()));
      case Token.RECENT -> recent.at((int) in.number());
      default -> objects.get(token);
    };
  }

  private Identities identities() {
    if (identities == null) {
      throw new MismatchException("it names an object of another rank");
    }
    return identities;
  }

  private Object node(int id, Class<?> type) {
    Object node = identities().node(id);
    if (node == null) {
      node = make(type);
      identities().addNode(id, node);
    }
    return node;
  }

  /** One that is here already is given its fields again, which have not changed. */
  private Object shared(long id, Class<?> type) {
    Object shared = identities().find(id);
    if (shared == null) {
      shared = make(type);
      identities().add(id, shared);
    }
    recent.add(shared);
    return shared;
  }

  private Object make(Class<?> type) {
    if (type.isArray()) {
      return Array.newInstance(type.getComponentType(), in.count());
    }
    if (Modifier.isAbstract(type.getModifiers())
        || Enum.class.isAssignableFrom(type)
        || !Traits.of(type).isSavable()) {
      throw TypeReader.refused(type);
    }
    return Jvm.allocate(type);
  }

  private Object constantOf(Class<?> type) {
    if (Fields.isJdk(type) && !Constants.mayName(type)) {
      throw TypeReader.refused(type);
    }
    initialize(type);
    Slot[] statics = Layout.of(type).statics;
    Slot slot = statics[in.below(statics.length)];
    Object value = slot.isFinal() && slot.isReference() ? slot.get(type) : null;
    if (value == null) {
      throw new MismatchException(Fields.name(slot.field()) + " holds no constant now");
    }
    return value;
  }

  private Object ownConstantOf(Class<?> type) {
    if (Fields.isJdk(type)) {
      throw TypeReader.refused(type);
    }
    Object value = constantOf(type);
    Class<?> saved = types.read();
    boolean alike =
        saved.isHidden()
            ? LambdaSite.of(saved).equals(LambdaSite.of(value.getClass()))
            : saved == value.getClass();
    if (!alike || (saved.isArray() && in.number() != Array.getLength(value))) {
      throw new MismatchException("a constant of " + type.getName() + " has another shape now");
    }
    return value;
  }

  private Object toFill(Object object) {
    if (!Traits.of(object.getClass()).isSavable()) {
      throw TypeReader.refused(object.getClass());
    }
    pending.add(object);
    return enlist(object);
  }

  private Object enlist(Object object) {
    objects.add(object);
    return object;
  }

  private static void initialize(Class<?> type) {
    try {
      Jvm.lookupIn(type).ensureInitialized(type);
    } catch (IllegalAccessException e) {
      throw Jvm.unchecked(e);
    }
  }

  private static RuntimeException asMismatch(Throwable fault) {
    return fault instanceof MismatchException || fault instanceof UncheckedIOException
        ? (RuntimeException) fault
        : new MismatchException("it cannot be read: " + fault, fault);
  }
}
