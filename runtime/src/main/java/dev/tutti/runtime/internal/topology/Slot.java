package dev.tutti.runtime.internal.topology;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** One field of one object, compared by identity. */
final class Slot {
  private final Object holder;
  private final Field field;

  Slot(Object holder, Field field) {
    this.holder = holder;
    this.field = field;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Slot slot && slot.holder == holder && slot.field.equals(field);
  }

  @Override
  public int hashCode() {
    return 31 * System.identityHashCode(holder) + field.getName().hashCode();
  }
}
