package dev.tutti.programs.internal.threads.copies;

import java.lang.reflect.Field;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Takes the place of the JDK's Unsafe. An offset is an index into a list of fields, and nothing
 * needs to be atomic or fenced, since a host runs one strand at a time.
 */
public final class FieldAccess {
  private static final FieldAccess INSTANCE = new FieldAccess();

  private final List<Field> fields = new CopyOnWriteArrayList<>();

  private FieldAccess() {}

  public static FieldAccess getUnsafe() {
    return INSTANCE;
  }

  public synchronized long objectFieldOffset(Class<?> owner, String name)
      throws NoSuchFieldException {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    fields.add(field);
    return fields.size() - 1L;
  }

  private Field at(long offset) {
    return fields.get((int) offset);
  }

  public boolean compareAndSetInt(Object object, long offset, int expected, int value)
      throws IllegalAccessException {
    Field field = at(offset);
    boolean matches = field.getInt(object) == expected;
    if (matches) {
      field.setInt(object, value);
    }
    return matches;
  }

  public boolean compareAndSetLong(Object object, long offset, long expected, long value)
      throws IllegalAccessException {
    boolean matches = getLongOpaque(object, offset) == expected;
    if (matches) {
      at(offset).setLong(object, value);
    }
    return matches;
  }

  public boolean compareAndSetReference(
      Object object, long offset, @Nullable Object expected, @Nullable Object value)
      throws IllegalAccessException {
    boolean matches = at(offset).get(object) == expected;
    if (matches) {
      putReference(object, offset, value);
    }
    return matches;
  }

  public boolean weakCompareAndSetReference(
      Object object, long offset, @Nullable Object expected, @Nullable Object value)
      throws IllegalAccessException {
    return compareAndSetReference(object, offset, expected, value);
  }

  public int getAndBitwiseAndInt(Object object, long offset, int mask)
      throws IllegalAccessException {
    int before = at(offset).getInt(object);
    putInt(object, offset, before & mask);
    return before;
  }

  public long getLongOpaque(Object object, long offset) throws IllegalAccessException {
    return at(offset).getLong(object);
  }

  public void putInt(Object object, long offset, int value) throws IllegalAccessException {
    at(offset).setInt(object, value);
  }

  public void putIntOpaque(Object object, long offset, int value) throws IllegalAccessException {
    putInt(object, offset, value);
  }

  public void putReference(Object object, long offset, @Nullable Object value)
      throws IllegalAccessException {
    at(offset).set(object, value);
  }

  public void loadFence() {}

  public void storeStoreFence() {}

  /** Locks call this only to sit out a lack of memory, which a simulation cannot do. */
  @SuppressWarnings("DoNotCallSuggester") // Only the copies call it.
  public void park(boolean absolute, long time) {
    throw new OutOfMemoryError("No memory for a lock's queue");
  }
}
