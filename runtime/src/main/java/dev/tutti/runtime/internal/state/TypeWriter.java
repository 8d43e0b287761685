package dev.tutti.runtime.internal.state;

import java.util.IdentityHashMap;

/** Names each class once, and by number after that. */
final class TypeWriter {
  static final int NAMED = -1;
  static final int ARRAY = -2;
  static final int LAMBDA = -3;
  static final int PRIMITIVE = -4;

  private final ByteSink out;
  private final IdentityHashMap<Class<?>, Integer> numbers = new IdentityHashMap<>();

  TypeWriter(ByteSink out) {
    this.out = out;
  }

  void write(Class<?> type) {
    Integer number = numbers.get(type);
    if (number != null) {
      out.number(number);
      return;
    }
    if (type.isPrimitive()) {
      out.number(PRIMITIVE);
      out.text(type.descriptorString());
    } else if (type.isArray()) {
      out.number(ARRAY);
      write(type.getComponentType());
    } else if (type.isHidden()) {
      LambdaSite site =
          LambdaSite.of(type)
              .orElseThrow(() -> new UnsavableException(type.getName() + " has no class file"));
      out.number(LAMBDA);
      write(site.host);
      out.text(site.name());
    } else {
      out.number(NAMED);
      out.text(type.getName());
      out.number(Layout.of(type).signature);
    }
    numbers.put(type, numbers.size());
  }

  Iterable<Class<?>> all() {
    return numbers.keySet();
  }
}
