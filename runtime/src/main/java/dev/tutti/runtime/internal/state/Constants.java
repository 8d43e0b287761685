package dev.tutti.runtime.internal.state;

import dev.tutti.runtime.internal.value.Fields;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The objects in static final fields. Code compares them by identity, so they go by name. */
final class Constants {
  /** A field, as its number among its class's static ones. */
  record Place(Class<?> type, int number) {}

  private final Set<Class<?>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<Object, Place> places = new IdentityHashMap<>();

  /** Also looks where such a class is likely to keep its sentinels. */
  @Nullable Place of(Object object) {
    learn(object.getClass());
    return places.get(object);
  }

  void learn(@Nullable Class<?> type) {
    if (type == null || !seen.add(type) || type.isArray()) {
      return;
    }
    learn(type.getSuperclass());
    if (type.getNestHost() != type) {
      learn(type.getNestHost());
    }
    if (!Jvm.isInitialized(type)) {
      seen.remove(type);
      return;
    }
    if (Fields.isJdk(type) && !mayName(type)) {
      return;
    }
    Slot[] statics = Layout.of(type).statics;
    for (int i = 0; i < statics.length; i++) {
      Object value = statics[i].isFinal() && statics[i].isReference() ? statics[i].get(type) : null;
      if (value != null && Traits.of(value.getClass()).codec() == null) {
        // What the JDK shares with everyone keeps the JDK's name.
        learn(value.getClass());
        places.putIfAbsent(value, new Place(type, i));
      }
    }
  }

  /** Returns whether an image may name the constants of this class of the JDK. */
  static boolean mayName(Class<?> type) {
    return JdkTypes.isData(type)
        || (type.isEnum() && type.getName().startsWith("java."))
        || type == String.class
        || type == ByteOrder.class;
  }
}
