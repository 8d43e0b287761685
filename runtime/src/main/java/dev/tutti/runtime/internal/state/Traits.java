package dev.tutti.runtime.internal.state;

import dev.tutti.runtime.internal.value.Fields;
import org.jspecify.annotations.Nullable;

/**
 * How an image treats the objects of a class.
 *
 * @param codec null unless they go by value
 * @param isSavable whether they can go field by field
 * @param needsRepair whether {@link Repairs} must see them after reading
 */
record Traits(
    @Nullable ValueCodec<?> codec, int codecNumber, boolean isSavable, boolean needsRepair) {
  private static final ClassValue<Traits> OF_CLASS =
      new ClassValue<>() {
        @Override
        protected Traits computeValue(Class<?> type) {
          ValueCodec<?> codec = ValueCodec.of(type);
          return new Traits(
              codec,
              codec == null ? -1 : ValueCodec.ALL.indexOf(codec),
              codec == null && isSavable(type),
              Repairs.concern(type));
        }
      };

  static Traits of(Class<?> type) {
    return OF_CLASS.get(type);
  }

  private static boolean isSavable(Class<?> type) {
    if (type.isHidden()) {
      return LambdaSite.of(type)
          .filter(site -> !Fields.isJdk(site.host) || JdkTypes.isData(site.host))
          .isPresent();
    }
    if (type.isArray() || Fields.isJdk(type)) {
      return type.isArray() || JdkTypes.isData(type);
    }
    Class<?> base = type;
    while (!Fields.isJdk(base)) {
      base = base.getSuperclass();
    }
    return Layout.of(base).slots.length == 0 || base == Enum.class || JdkTypes.isData(base);
  }
}
