package dev.tutti.runtime.internal.value;

import dev.tutti.annotations.Node;
import dev.tutti.checker.internal.Sendable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/** Picks the copier of a class, and has those of the objects that hold no others. */
final class Copiers {
  private Copiers() {}

  static Copier make(Class<?> type) {
    if (StandIn.class.isAssignableFrom(type) && Addressable.class.isAssignableFrom(type)) {
      return new Leaf(type, false, Copiers::nodeBehind, link -> hashOfNode(nodeBehind(link)));
    } else if (Addressable.class.isAssignableFrom(type)) {
      return new Leaf(type, true, node -> node, Copiers::hashOfNode);
    } else if (type.isAnnotationPresent(Node.class) || StandIn.class.isAssignableFrom(type)) {
      return refusing(type, "is a node or a link. " + Sendable.GIVE_A_DELAY);
    } else if (Enum.class.isAssignableFrom(type)) {
      return value(type, constant -> ((Enum<?>) constant).name().hashCode());
    } else if (type.isArray()) {
      return ContainerCopiers.ofArray(type);
    } else if (Fields.isJdk(type)) {
      return ofJdk(type);
    } else if (type.isHidden()) {
      return refusing(type, "is a lambda. " + Sendable.SEND_WHAT_TO_DO);
    }
    for (Class<?> c = type; !Fields.isJdk(c); c = c.getSuperclass()) {
      // Fields that cannot be read would be shared or lost without a word.
      if (Immutables.declaresClosedState(c)) {
        return refusing(
            type,
            "has fields that module %s keeps closed. Add `opens %s;` to that module, or send the data in a record of your own"
                .formatted(c.getModule().getName(), c.getPackageName()));
      }
    }
    if (!Immutables.hasClosedState(type)) {
      return CopierGenerator.generate(type);
    }
    return Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)
        ? ContainerCopiers.ofCollection(type, CopierGenerator.generate(type))
        : refusing(type, "has state that cannot be copied. Send a record instead");
  }

  @SuppressWarnings("UnnecessaryStringBuilder") // The copy must be a StringBuilder too.
  private static Copier ofJdk(Class<?> type) {
    if (type == Double.class || type == Float.class) {
      return value(type, number -> DeepDigest.ofNumber(((Number) number).doubleValue()));
    } else if (type == Long.class || type == Integer.class) {
      return value(type, number -> ((Number) number).longValue());
    } else if (type == BigInteger.class || type == BigDecimal.class || type == UUID.class) {
      return new Leaf(type, true, number -> number, Object::hashCode) {
        @Override
        long digest(Object number, DeepDigest graph) {
          graph.noteNewHash();
          return number.hashCode();
        }
      };
    } else if (type == Object.class) {
      return value(type, sentinel -> Hashing.GOLDEN);
    } else if (type == Class.class) {
      return value(type, named -> ((Class<?>) named).getName().hashCode());
    } else if (Immutables.isImmutable(type)) {
      return value(type, Copiers::hashOfText);
    } else if (type == BitSet.class) {
      return new Buffer(type, bits -> ((BitSet) bits).clone(), Object::hashCode);
    } else if (type == StringBuilder.class) {
      return new Buffer(type, text -> new StringBuilder((StringBuilder) text), Copiers::hashOfText);
    } else if (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)) {
      return ContainerCopiers.ofCollection(type, null);
    } else if (type == Optional.class || Map.Entry.class.isAssignableFrom(type)) {
      return ContainerCopiers.ofWrapper(type);
    }
    return refusing(type, "cannot be copied. Send a record instead");
  }

  private static Object nodeBehind(Object link) {
    Object node = ((StandIn) link).tuttiRoute().node();
    if (node == null) {
      throw refuse(link.getClass(), "is what Sim.after returned. Send its target instead");
    }
    return node;
  }

  private static long hashOfNode(Object node) {
    return ((Addressable) node).tuttiHash();
  }

  private static long hashOfText(Object value) {
    return value.toString().hashCode();
  }

  private static Copier value(Class<?> type, ToLongFunction<Object> hash) {
    return new Leaf(type, true, value -> value, hash);
  }

  private static Copier refusing(Class<?> type, String why) {
    UnaryOperator<Object> copy =
        value -> {
          throw refuse(type, why);
        };
    return new Leaf(type, false, copy, value -> Hashing.GOLDEN);
  }

  static IllegalArgumentException refuse(Class<?> type, String why) {
    return new IllegalArgumentException(
        "[UnsafeMessage] An argument holds a " + type.getName() + ", which " + why + ".");
  }

  private static class Leaf extends Copier {
    final UnaryOperator<Object> copy;
    private final ToLongFunction<Object> hash;

    Leaf(
        Class<?> type,
        boolean isImmutable,
        UnaryOperator<Object> copy,
        ToLongFunction<Object> hash) {
      super(type, isImmutable, true);
      this.copy = copy;
      this.hash = hash;
    }

    @Override
    Object copy(Object original, DeepCopy graph) {
      return copy.apply(original);
    }

    @Override
    long digest(Object value, DeepDigest graph) {
      return hash.applyAsLong(value);
    }
  }

  /** An object of the JDK's that can change, and holds no other. */
  private static final class Buffer extends Leaf {
    Buffer(Class<?> type, UnaryOperator<Object> copy, ToLongFunction<Object> hash) {
      super(type, false, copy, hash);
    }

    @Override
    Object copy(Object original, DeepCopy graph) {
      return graph.finished(original, copy.apply(original));
    }

    @Override
    boolean isContainer() {
      return true;
    }
  }
}
