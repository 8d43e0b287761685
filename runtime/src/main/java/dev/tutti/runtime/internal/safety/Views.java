package dev.tutti.runtime.internal.safety;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the collection behind one of the JDK's views, whose fields are closed. */
final class Views {
  enum Kind {
    NONE,
    /** It gives its backing collection away when serialized. */
    WRAPPER,
    /** A map keeps its views, so it can be asked whether this is one of them. */
    OF_MAP,
    /** What is put in it shows in its list. */
    SUB_LIST
  }

  private static final Pattern WRAPPERS =
      Pattern.compile(
          "java\\.util\\.(Arrays\\$ArrayList|TreeMap\\$\\w+SubMap|concurrent\\.ConcurrentHashMap\\$\\w+View"
              + "|Collections\\$((Unmodifiable|Synchronized|Checked)\\w+|SetFromMap|AsLIFOQueue))");
  private static final Pattern MAP_VIEWS =
      Pattern.compile("java\\.util\\.\\w+Map\\$\\w*(KeySet|Values|EntrySet)");

  /** Stands for a moment in the first place of a sublist. */
  private record Marker(List<@Nullable Object> subList, @Nullable Object displaced) {}

  private final IdentityHashMap<Object, Object> backing = new IdentityHashMap<>();

  static Kind kindOf(Class<?> type) {
    String name = type.getName();
    if (WRAPPERS.matcher(name).matches()) {
      return Kind.WRAPPER;
    } else if (MAP_VIEWS.matcher(name).matches()) {
      return Kind.OF_MAP;
    }
    return name.equals("java.util.ArrayList$SubList") ? Kind.SUB_LIST : Kind.NONE;
  }

  @Nullable Object behind(Object view, Kind kind) {
    return kind == Kind.WRAPPER ? backing.computeIfAbsent(view, Views::unwrap) : backing.get(view);
  }

  /** Looks for what is behind the views among {@code objects}, and returns whether it found any. */
  boolean match(Set<Object> objects) {
    int known = backing.size();
    ArrayDeque<Marker> markers = new ArrayDeque<>();
    try {
      for (Object object : objects) {
        if (object instanceof List<?> list
            && list.getClass().getName().equals("java.util.ArrayList$SubList")) {
          mark(list, markers);
        }
      }
      for (Object object : objects) {
        if (object instanceof Map<?, ?> map && map.getClass().getName().startsWith("java.")) {
          for (Object view : List.of(map.keySet(), map.values(), map.entrySet())) {
            if (objects.contains(view)) {
              backing.put(view, map);
            }
          }
        } else if (!markers.isEmpty() && object instanceof ArrayList<?> list) {
          list.forEach(element -> claim(element, list));
        }
      }
    } finally {
      markers.forEach(marker -> marker.subList().set(0, marker.displaced()));
    }
    return backing.size() > known;
  }

  @SuppressWarnings("unchecked") // The element is put back before any of the model's code runs.
  private static void mark(List<?> list, ArrayDeque<Marker> markers) {
    List<@Nullable Object> subList = (List<@Nullable Object>) list;
    try {
      if (!subList.isEmpty()) {
        Marker marker = new Marker(subList, subList.get(0));
        subList.set(0, marker);
        markers.push(marker);
      }
    } catch (ConcurrentModificationException outdated) {
      // Handlers cannot use it either.
    }
  }

  private void claim(@Nullable Object element, List<?> list) {
    for (Object at = element; at instanceof Marker marker; at = marker.displaced()) {
      backing.put(marker.subList(), list);
    }
  }

  static @Nullable Object unwrap(Object wrapper) {
    try (Peek peek = new Peek()) {
      peek.writeObject(wrapper);
      return peek.found;
    } catch (IOException closed) {
      return null;
    }
  }

  /** Serializes one object to nowhere, noting the container in its fields and going no deeper. */
  private static final class Peek extends ObjectOutputStream {
    private boolean inside;
    private @Nullable Object found;

    Peek() throws IOException {
      super(OutputStream.nullOutputStream());
      enableReplaceObject(true);
    }

    @Override
    protected @Nullable Object replaceObject(Object object) {
      if (!inside) {
        inside = true;
        return object;
      }
      if (found == null
          && (object instanceof Collection<?>
              || object instanceof Map<?, ?>
              || object instanceof Object[])) {
        found = object;
      }
      return null;
    }
  }
}
