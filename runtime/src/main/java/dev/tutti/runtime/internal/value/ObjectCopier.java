package dev.tutti.runtime.internal.value;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** The base of a generated copier, which goes through one class's fields in straight code. */
abstract class ObjectCopier extends Copier {
  ObjectCopier(Class<?> type) {
    super(type, Immutables.isImmutable(type), false);
  }

  /** Makes an object without running a constructor. */
  abstract Object allocate();

  /** Builds a record from the copies of its components. Other classes have no such way. */
  @Nullable Object construct(Object original, DeepCopy graph) {
    return null;
  }

  @Override
  Object copy(Object original, DeepCopy graph) {
    // A record's constructor may look into its components, which must then be whole.
    Object built = graph.fillsLater() ? null : construct(original, graph);
    if (built == null) {
      return graph.begun(this, original, allocate());
    }
    // A cycle through a component has copied this record already.
    Object known = graph.known(original);
    return known != null ? known : graph.finished(original, built);
  }

  /** Serves the records of a deep graph. The copiers of other classes have their own. */
  @Override
  void fill(Object original, Object copy, DeepCopy graph) {
    for (Field field : Fields.of(type)) {
      Object value = Fields.get(field, original);
      Fields.force(field, copy, field.getType().isPrimitive() ? value : graph.of(value));
    }
  }
}
