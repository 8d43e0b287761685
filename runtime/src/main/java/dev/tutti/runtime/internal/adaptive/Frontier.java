package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.value.Addressable;
import dev.tutti.runtime.internal.value.Fields;
import dev.tutti.runtime.internal.value.StandIn;
import java.lang.reflect.Field;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** Goes breadth first through objects for the {@link Prefetcher}, one level in each tight loop. */
final class Frontier {
  private static final int MOST_OBJECTS = 2048;
  private static final int MOST_FIELDS = 12;
  private static final int MOST_ELEMENTS = 24;
  private static final Field[] NONE = {};

  private static final ClassValue<Field[]> FOLLOWED =
      new ClassValue<>() {
        @Override
        protected Field[] computeValue(Class<?> type) {
          return type.isArray() || StandIn.class.isAssignableFrom(type)
              ? NONE
              : Fields.of(type).stream()
                  .filter(field -> !field.getType().isPrimitive() && !field.getType().isEnum())
                  .limit(MOST_FIELDS)
                  .toArray(Field[]::new);
        }
      };

  private @Nullable Object[] objects = {};

  /** How many have been read, and how many were added, whether or not they had room. */
  private int done;

  private int added;

  /** Keeps the JIT from dropping the reads. */
  @SuppressWarnings("UnusedVariable")
  private int sum;

  void clear() {
    // A young array costs the collector nothing to fill.
    objects = new Object[Math.min(MOST_OBJECTS, added + added / 4 + Prefetcher.AHEAD)];
    done = 0;
    added = 0;
  }

  void add(@Nullable Object object) {
    if (object != null && added++ < objects.length) {
      objects[added - 1] = object;
    }
  }

  void addFieldsOf(Object holder) {
    for (Field field : FOLLOWED.get(holder.getClass())) {
      add(Fields.get(field, holder));
    }
  }

  /** Reads the latest level, and adds the next. It enters no node, which may be running. */
  void advance() {
    int from = done;
    read();
    for (int i = from, end = done; i < end; i++) {
      Object object = objects[i];
      if (object instanceof ArrayList<?> list && object.getClass() == ArrayList.class) {
        for (int j = 0, count = Math.min(list.size(), MOST_ELEMENTS); j < count; j++) {
          add(list.get(j));
        }
      } else if (object != null
          && !Fields.isJdk(object.getClass())
          && !(object instanceof Addressable)) {
        addFieldsOf(object);
      }
    }
  }

  /** Reads the header of each object of the latest level, and then the array of each list. */
  void read() {
    @Nullable Object[] all = objects;
    int end = Math.min(added, all.length);
    int seen = 0;
    for (int i = done; i < end; i++) {
      seen += all[i] instanceof Frontier ? 1 : 0;
    }
    try {
      for (int i = done; i < end; i++) {
        if (all[i] instanceof ArrayList<?> list && list.getClass() == ArrayList.class) {
          seen += list.isEmpty() || list.get(0) == null ? 0 : 1;
        }
      }
    } catch (IndexOutOfBoundsException emptiedMeanwhile) {
      // A waiver lets nodes share a list that changes.
    }
    sum = seen;
    done = end;
  }
}
