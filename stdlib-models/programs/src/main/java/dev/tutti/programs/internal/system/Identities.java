package dev.tutti.programs.internal.system;

import dev.tutti.programs.internal.machine.Strand;
import dev.tutti.programs.internal.rewrite.Overrides;
import dev.tutti.programs.internal.rewrite.StandIns.ForConstructor;
import dev.tutti.programs.internal.rewrite.StandIns.ForInstance;
import dev.tutti.programs.internal.rewrite.StandIns.ForStatic;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Identity hash codes that depend only on the order in which a host's programs ask for them. */
public final class Identities {
  private static final int GOLDEN_RATIO = 0x9e3779b9;

  /** The size up to which tables order enums repeatably, and the mean of tries for a constant. */
  private static final int STEADY_BUCKETS = 256;

  /** A JVM can be told to give all objects the same hash code. */
  private static final boolean HASHES_VARY =
      Stream.generate(Object::new).limit(3).map(System::identityHashCode).distinct().count() > 1;

  /** Whether a class, less what a program has added to it, hashes by identity. */
  private static final ClassValue<Boolean> BY_IDENTITY =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          if (Overrides.isProgramClass(type) && !type.isArray()) {
            return get(type.getSuperclass());
          }
          try {
            Class<?> declarer = type.getMethod("hashCode").getDeclaringClass();
            return declarer == Object.class || declarer == Enum.class;
          } catch (NoSuchMethodException e) {
            throw new LinkageError(type + " has no hashCode", e);
          }
        }
      };

  /** What {@code new Object()} makes. */
  private static final class Plain {
    @Override
    public int hashCode() {
      return identityHashCode(this);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other;
    }

    @Override
    public String toString() {
      return "java.lang.Object@" + Integer.toHexString(hashCode());
    }
  }

  /** The JDK's helpers for hashing fields, which would ask an enum for its real hash code. */
  public static final class OfValues {
    private OfValues() {}

    @ForStatic(Objects.class)
    public static int hashCode(@Nullable Object value) {
      if (value == null) {
        return 0;
      }
      return Overrides.lacks(value, "hashCode()I") ? Identities.hashCode(value) : value.hashCode();
    }

    @ForStatic(Objects.class)
    public static int hash(@Nullable Object @Nullable [] values) {
      if (values == null) {
        return 0;
      }
      int hash = 1;
      for (Object value : values) {
        hash = 31 * hash + hashCode(value);
      }
      return hash;
    }

    @ForStatic(Arrays.class)
    public static int hashCode(@Nullable Object @Nullable [] values) {
      return hash(values);
    }
  }

  private static final class Key extends WeakReference<Object> {
    private final int realHash;

    Key(Object object, @Nullable ReferenceQueue<Object> queue) {
      super(object, queue);
      realHash = System.identityHashCode(object);
    }

    @Override
    public int hashCode() {
      return realHash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other || (other instanceof Key key && get() != null && key.refersTo(get()));
    }
  }

  private final Map<Key, Integer> hashes = new HashMap<>();
  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();
  private int count;

  private Identities() {}

  @ForStatic(System.class)
  public static int identityHashCode(@Nullable Object object) {
    Strand strand = Strand.currentOrNull();
    if (object == null || strand == null) {
      return System.identityHashCode(object);
    }
    // The host's and not the program's, since shared classes pass objects between programs.
    return strand.machine().local(Identities.class, Identities::new).of(object);
  }

  @ForInstance
  public static int hashCode(Object object) {
    if (object instanceof URL url) {
      return Urls.hashCode(url);
    }
    return BY_IDENTITY.get(object.getClass()) ? identityHashCode(object) : object.hashCode();
  }

  @ForConstructor
  public static Object newObject() {
    return new Plain();
  }

  /** Returns whether a hash table would put a constant in the bucket that its place dictates. */
  @SuppressWarnings("EnumOrdinal") // Any number will do that differs among the constants.
  public static boolean fits(Enum<?> constant) {
    int real = System.identityHashCode(constant);
    int bucket = constant.getDeclaringClass().getName().hashCode() + constant.ordinal();
    return ((real ^ (real >>> 16) ^ bucket) & (STEADY_BUCKETS - 1)) == 0 || !HASHES_VARY;
  }

  private int of(Object object) {
    Integer hash = hashes.get(new Key(object, null));
    if (hash == null) {
      while (collected.poll() instanceof Key key) {
        hashes.remove(key);
      }
      hash = (++count * GOLDEN_RATIO) >>> 1;
      hashes.put(new Key(object, collected), hash);
    }
    return hash;
  }
}
