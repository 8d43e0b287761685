package dev.tutti.runtime.internal.value;

import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes collections of the same kind and order as a given one. */
public final class Containers {
  @SuppressWarnings("JdkObsolete") // Models choose their own collections.
  private static final Map<Class<?>, Supplier<?>> USUAL =
      Map.of(
          ArrayList.class, ArrayList::new,
          LinkedList.class, LinkedList::new,
          ArrayDeque.class, ArrayDeque::new,
          HashSet.class, HashSet::new,
          LinkedHashSet.class, LinkedHashSet::new,
          HashMap.class, HashMap::new,
          LinkedHashMap.class, LinkedHashMap::new);

  private static final int USUAL_BUCKETS = 16;
  private static final int MOST_BUCKETS = 1 << 20;

  private Containers() {}

  /** Views and wrappers, which no field can name, give way to a plain collection. */
  @SuppressWarnings("unchecked") // The new collection gets the elements of the old, or copies.
  public static Collection<@Nullable Object> emptyLike(Collection<?> original) {
    Object empty = constructSubclass(original.getClass());
    if (empty != null) {
      return (Collection<@Nullable Object>) empty;
    } else if (original instanceof EnumSet<?> set) {
      EnumSet<?> clone = set.clone();
      clone.clear();
      empty = clone;
    } else if (original instanceof PriorityQueue<?> queue) {
      empty = new PriorityQueue<>(queue.comparator());
    } else if (original instanceof PriorityBlockingQueue<?> queue) {
      empty = new PriorityBlockingQueue<>(1, queue.comparator());
    } else if (original instanceof ArrayBlockingQueue<?> queue) {
      empty = new ArrayBlockingQueue<>(queue.size() + queue.remainingCapacity());
    } else if (original instanceof LinkedBlockingQueue<?> queue) {
      empty = new LinkedBlockingQueue<>(queue.size() + queue.remainingCapacity());
    } else if (original instanceof LinkedBlockingDeque<?> queue) {
      empty = new LinkedBlockingDeque<>(queue.size() + queue.remainingCapacity());
    } else if (original instanceof ConcurrentSkipListSet<?> set) {
      empty = new ConcurrentSkipListSet<>(set.comparator());
    } else if (original instanceof SortedSet<?> set) {
      empty = new TreeSet<>(set.comparator());
    } else {
      empty = construct(original.getClass());
    }
    if (empty == null) {
      empty = original instanceof Set<?> set ? plainSetLike(set) : new ArrayList<>();
    }
    return (Collection<@Nullable Object>) empty;
  }

  /** A set that is backed by an identity map shows it only by its iterator. */
  private static Set<?> plainSetLike(Set<?> set) {
    return set.iterator().getClass().getEnclosingClass() == IdentityHashMap.class
        ? Collections.newSetFromMap(new IdentityHashMap<>())
        : new LinkedHashSet<>();
  }

  /**
   * Returns the number of buckets at which a hash table lists these keys in this order. That is the
   * usual number, unless their table was given a size or has shrunk.
   */
  static int bucketsFor(Set<?> keys) {
    int fewest = 1;
    while (fewest * 3L / 4 < keys.size()) {
      fewest *= 2;
    }
    int usual = Math.max(USUAL_BUCKETS, fewest);
    if (keys.size() < 2 || usual >= MOST_BUCKETS) {
      return usual;
    }
    // Bit i stands for a table of 2^i buckets.
    int orderly = MOST_BUCKETS | (MOST_BUCKETS - fewest);
    int previous = 0;
    for (Object key : keys) {
      int hash = Objects.hashCode(key);
      hash ^= hash >>> Short.SIZE;
      for (int left = orderly; left != 0; left &= left - 1) {
        int buckets = Integer.lowestOneBit(left);
        orderly ^= (hash & (buckets - 1)) < (previous & (buckets - 1)) ? buckets : 0;
      }
      previous = hash;
    }
    return orderly == 0 || (orderly & usual) != 0 ? usual : Integer.lowestOneBit(orderly);
  }

  @SuppressWarnings("unchecked") // As above.
  public static Map<@Nullable Object, @Nullable Object> emptyLike(Map<?, ?> original) {
    Object empty = constructSubclass(original.getClass());
    if (empty != null) {
      return (Map<@Nullable Object, @Nullable Object>) empty;
    } else if (original instanceof LinkedHashMap<?, ?> linked) {
      // Only a clone keeps the order of access, by which a table evicts.
      Map<?, ?> clone = (Map<?, ?>) linked.clone();
      clone.clear();
      empty = clone;
    } else if (original instanceof EnumMap<?, ?> map) {
      EnumMap<?, ?> clone = map.clone();
      clone.clear();
      empty = clone;
    } else if (original instanceof ConcurrentSkipListMap<?, ?> map) {
      empty = new ConcurrentSkipListMap<>(map.comparator());
    } else if (original instanceof SortedMap<?, ?> map) {
      empty = new TreeMap<>(map.comparator());
    } else {
      empty = construct(original.getClass());
    }
    return (Map<@Nullable Object, @Nullable Object>)
        (empty != null ? empty : new LinkedHashMap<>());
  }

  /**
   * Returns the elements in an order that holds from run to run, which {@code Set.of}'s does not.
   */
  public static Collection<?> elements(Collection<?> collection) {
    if (collection instanceof Set<?> && isUnmodifiable(collection)) {
      return collection.stream().sorted(Comparator.comparingLong(Values::digestAll)).toList();
    }
    return collection;
  }

  /** As {@link #elements}, for {@code Map.of}. */
  public static Collection<? extends Map.Entry<?, ?>> entries(Map<?, ?> map) {
    return isUnmodifiable(map) ? sortedByKey(map) : map.entrySet();
  }

  /**
   * As {@link #entries}, for a map within a node. It also orders a hash map whose keys may hash by
   * identity, as enums do, but leaves alone keys that could lead to the rest of the model.
   */
  public static Collection<? extends Map.Entry<?, ?>> entriesByValueKeys(Map<?, ?> map) {
    boolean hashed = map.getClass() == HashMap.class || map instanceof ConcurrentHashMap<?, ?>;
    boolean unstable =
        isUnmodifiable(map)
            || (hashed && !map.keySet().stream().allMatch(Containers::hasFixedHash));
    return unstable && map.keySet().stream().allMatch(Containers::isValue)
        ? sortedByKey(map)
        : map.entrySet();
  }

  private static boolean hasFixedHash(@Nullable Object key) {
    return key instanceof String || key instanceof Number;
  }

  private static boolean isValue(@Nullable Object key) {
    return key == null || Immutables.isImmutable(key.getClass());
  }

  private static List<? extends Map.Entry<?, ?>> sortedByKey(Map<?, ?> map) {
    record Keyed(long digest, Map.Entry<?, ?> entry) {}
    return map.entrySet().stream()
        .map(entry -> new Keyed(Values.digestAll(entry.getKey()), entry))
        .sorted(Comparator.comparingLong(Keyed::digest))
        .map(Keyed::entry)
        .toList();
  }

  /** Returns whether this came from {@code List.of} or its like, and so can never change. */
  public static boolean isUnmodifiable(Object container) {
    return isUnmodifiableClass(container.getClass());
  }

  static boolean isUnmodifiableClass(Class<?> type) {
    return type.getName().startsWith("java.util.ImmutableCollections$");
  }

  /** A field may be declared with the model's own subclass, so a plain copy would not do. */
  private static @Nullable Object constructSubclass(Class<?> type) {
    return Fields.isJdk(type) ? null : construct(type);
  }

  private static @Nullable Object construct(Class<?> type) {
    Supplier<?> usual = USUAL.get(type);
    if (usual != null) {
      return usual.get();
    }
    if (Fields.isJdk(type) && !Modifier.isPublic(type.getModifiers())) {
      return null;
    }
    try {
      Constructor<?> constructor = type.getDeclaredConstructor();
      return constructor.trySetAccessible() ? constructor.newInstance() : null;
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }
}
