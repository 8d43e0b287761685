package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.value.Containers;
import dev.tutti.runtime.internal.value.Fields;
import dev.tutti.runtime.internal.value.TrustedLookup;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes the {@code @Link} fields of records, which reflection cannot. A record's hash follows its
 * fields, so the tables that have it as a key are then built again.
 */
final class RecordFields {
  /** The order in which a table was filled shows in its buckets, and must not be the nodes'. */
  private static final Comparator<@Nullable Object> BY_HASH =
      Comparator.<@Nullable Object>comparingInt(Objects::hashCode).thenComparing(String::valueOf);

  private RecordFields() {}

  /** Writes a field of any object. */
  static void set(Field field, Object holder, @Nullable Object value) {
    if (holder instanceof Record) {
      force(field, holder, value);
    } else {
      Fields.set(field, holder, value);
    }
  }

  /** Takes sets and maps, the outer ones first, and mends those that have lost track of a key. */
  static void rehash(List<Object> tables) {
    List<Set<?>> views = new ArrayList<>();
    for (int i = tables.size() - 1; i >= 0; i--) {
      Object table = tables.get(i);
      Set<?> keys = table instanceof Map<?, ?> map ? map.keySet() : (Set<?>) table;
      if (findsAll(keys)) {
        continue;
      } else if (new HashSet<>(keys).size() < keys.size()) {
        throw new SimulationException(
            "Two keys of a set or map differ only in their links to one node, so a global event"
                + " could not tell them apart: "
                + keys);
      }
      if (isView(table)) {
        views.add(keys);
      } else if (table instanceof Map<?, ?> map) {
        rehash(map);
      } else {
        rehash(keys);
      }
    }
    for (Set<?> keys : views) {
      if (!findsAll(keys)) {
        throw new SimulationException(
            "Records with a @Link field are the keys of a "
                + keys.getClass().getName()
                + ", which hides its table. Keep the set or map itself in a field, or use"
                + " Set.copyOf or Map.copyOf.");
      }
    }
  }

  private static boolean isView(Object table) {
    Class<?> type = table.getClass();
    return Fields.isJdk(type) && type.isMemberClass() && !Containers.isUnmodifiable(table);
  }

  private static boolean findsAll(Collection<?> keys) {
    return keys.stream().allMatch(keys::contains);
  }

  private static <K, V> void rehash(Map<K, V> map) {
    List<Map.Entry<K, V>> entries = new ArrayList<>(map.entrySet());
    if (!LinkValues.hasOrder(map.keySet())) {
      entries.sort(Map.Entry.comparingByKey(BY_HASH));
    }
    Map<K, V> ordered = new LinkedHashMap<>();
    entries.forEach(entry -> ordered.put(entry.getKey(), entry.getValue()));
    if (Containers.isUnmodifiable(map)) {
      takeTable(map, Map.copyOf(ordered));
    } else {
      map.clear();
      map.putAll(ordered);
    }
  }

  private static <E> void rehash(Set<E> set) {
    List<E> elements = new ArrayList<>(set);
    if (!LinkValues.hasOrder(set)) {
      elements.sort(BY_HASH);
    }
    if (Containers.isUnmodifiable(set)) {
      takeTable(set, Set.copyOf(elements));
    } else {
      set.clear();
      set.addAll(elements);
    }
  }

  /** Gives what {@code Set.of} or {@code Map.of} made the table of a fresh one. */
  private static void takeTable(Object stale, Object fresh) {
    for (Field field : stale.getClass().getDeclaredFields()) {
      if (field.getType() == Object[].class) {
        try {
          force(field, stale, TrustedLookup.make().unreflectGetter(field).invoke(fresh));
        } catch (Throwable closed) {
          throw cannotWrite(field, closed);
        }
      }
    }
  }

  private static void force(Field field, Object holder, @Nullable Object value) {
    try {
      Fields.force(field, holder, value);
    } catch (UnsupportedOperationException closed) {
      throw cannotWrite(field, closed);
    }
  }

  private static SimulationException cannotWrite(Field field, Throwable cause) {
    return new SimulationException(
        "Java "
            + Runtime.version()
            + " does not let a link into "
            + Fields.name(field)
            + " ("
            + cause
            + "). Use a class in place of the record.");
  }
}
