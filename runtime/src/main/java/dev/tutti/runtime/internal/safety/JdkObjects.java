package dev.tutti.runtime.internal.safety;

import dev.tutti.runtime.internal.value.Immutables;
import java.io.File;
import java.lang.ref.Reference;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Member;
import java.lang.reflect.Proxy;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What can be told of arrays and the JDK's objects from outside. */
final class JdkObjects {
  /** Takes what an object holds, and the place: an index, a {@link Key} or the text of a step. */
  interface Contents {
    void accept(@Nullable Object held, @Nullable Object via, int index);
  }

  record Key(@Nullable Object key) {}

  private static final Pattern READ_ONLY =
      Pattern.compile(
          "java\\.util\\.(Optional|KeyValueHolder|ImmutableCollections\\$.*"
              + "|AbstractMap\\$SimpleImmutableEntry|Collections\\$(Unmodifiable|Empty|Singleton|Copies).*)");

  private JdkObjects() {}

  static boolean isValue(Class<?> type) {
    return type == Object.class
        || type.isHidden()
        || Immutables.isImmutable(type)
        || Stream.of(Pattern.class, Path.class, File.class, Charset.class, Comparator.class)
            .anyMatch(kind -> kind.isAssignableFrom(type));
  }

  /** Whether it cannot be changed itself, whatever becomes of what it holds. */
  static boolean isReadOnly(Class<?> type) {
    return type == Class.class
        || Member.class.isAssignableFrom(type)
        || READ_ONLY.matcher(type.getName()).matches();
  }

  static boolean isHarmless(Object object) {
    return object == System.out
        || object == System.err
        || (object.getClass().isArray() && Array.getLength(object) == 0);
  }

  static void list(Object object, Contents contents) {
    if (object instanceof Object[] array) {
      for (int i = 0; i < array.length; i++) {
        contents.accept(array[i], null, i);
      }
    } else if (object instanceof Collection<?> collection) {
      listElements(collection, contents);
    } else if (object instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        contents.accept(entry.getKey(), "{a key}", 0);
        contents.accept(entry.getValue(), new Key(entry.getKey()), 0);
      }
      if (map instanceof SortedMap<?, ?> sorted) {
        contents.accept(sorted.comparator(), ".comparator()", 0);
      }
    } else if (object instanceof Map.Entry<?, ?> entry) {
      contents.accept(entry.getKey(), ".getKey()", 0);
      contents.accept(entry.getValue(), ".getValue()", 0);
    } else if (object instanceof Optional<?> optional) {
      contents.accept(optional.orElse(null), ".get()", 0);
    } else if (object instanceof AtomicReference<?> reference) {
      contents.accept(reference.get(), ".get()", 0);
    } else if (object instanceof Reference<?> reference) {
      contents.accept(reference.get(), ".get()", 0);
    } else if (object instanceof AtomicReferenceArray<?> array) {
      for (int i = 0; i < array.length(); i++) {
        contents.accept(array.get(i), null, i);
      }
    } else if (object instanceof Proxy && Proxy.isProxyClass(object.getClass())) {
      InvocationHandler handler = Proxy.getInvocationHandler(object);
      contents.accept(handler, "{its handler}", 0);
    }
  }

  private static void listElements(Collection<?> collection, Contents contents) {
    int index = 0;
    try {
      for (Object element : collection) {
        contents.accept(element, null, index++);
      }
    } catch (ConcurrentModificationException outdatedView) {
      // Handlers cannot read it either.
    }
    if (collection instanceof SortedSet<?> sorted) {
      contents.accept(sorted.comparator(), ".comparator()", 0);
    } else if (collection instanceof PriorityQueue<?> queue) {
      contents.accept(queue.comparator(), ".comparator()", 0);
    }
  }
}
