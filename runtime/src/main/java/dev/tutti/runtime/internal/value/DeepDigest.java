package dev.tutti.runtime.internal.value;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Hashes one graph of objects by its contents. */
final class DeepDigest {
  private static final long NULL = 1;
  private static final long CYCLE = 2;

  private @Nullable IdentityHashMap<Object, Long> known;

  long of(@Nullable Object value) {
    if (value == null) {
      return NULL;
    } else if (value instanceof Addressable node) {
      return node.tuttiHash();
    } else if (value instanceof Enum<?> constant) {
      return constant.name().hashCode();
    } else if (value instanceof Double || value instanceof Float) {
      return Double.doubleToLongBits(((Number) value).doubleValue());
    } else if (value instanceof Long || value instanceof Integer) {
      return ((Number) value).longValue();
    } else if (value instanceof CharSequence && Fields.isJdk(value.getClass())) {
      return value.toString().hashCode();
    } else if (value instanceof BitSet) {
      return value.hashCode();
    } else if (Immutables.isImmutable(value.getClass())) {
      return Fields.isJdk(value.getClass()) ? value.toString().hashCode() : contents(value);
    }
    if (known == null) {
      known = new IdentityHashMap<>(4);
    }
    IdentityHashMap<Object, Long> seen = known;
    Long earlier = seen.putIfAbsent(value, CYCLE);
    if (earlier != null) {
      return earlier;
    }
    long hash = contents(value);
    seen.put(value, hash);
    return hash;
  }

  private long contents(Object value) {
    long hash = Hashing.GOLDEN;
    if (value instanceof byte[] bytes) {
      return Arrays.hashCode(bytes);
    } else if (value.getClass().isArray()) {
      for (int i = 0, length = Array.getLength(value); i < length; i++) {
        hash = Hashing.fold(hash, of(Array.get(value, i)));
      }
    } else if (value instanceof Set<?> set) {
      hash = unordered(set);
    } else if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        hash += Hashing.mix(pair(entry));
      }
    } else if (value instanceof Collection<?> sequence) {
      for (Object element : sequence) {
        hash = Hashing.fold(hash, of(element));
      }
    } else if (value instanceof Map.Entry<?, ?> entry) {
      hash = pair(entry);
    } else if (value instanceof Optional<?> optional) {
      hash = of(optional.orElse(null));
    }
    for (Field field : Fields.of(value.getClass())) {
      // Whether javac keeps a reference to the outer instance depends on its version.
      if (!field.isSynthetic()) {
        hash = Hashing.fold(hash, of(Fields.get(field, value)));
      }
    }
    return hash;
  }

  private long pair(Map.Entry<?, ?> entry) {
    return Hashing.fold(Hashing.mix(of(entry.getKey())), of(entry.getValue()));
  }

  private long unordered(Collection<?> elements) {
    long hash = 0;
    for (Object element : elements) {
      hash += Hashing.mix(of(element) + Hashing.GOLDEN);
    }
    return hash;
  }
}
