package dev.tutti.runtime.internal.state;

import com.google.gson.Gson;
import dev.tutti.annotations.Waive;
import dev.tutti.runtime.internal.value.Fields;
import dev.tutti.runtime.internal.value.LoadedClasses;
import it.unimi.dsi.fastutil.Hash;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** Finds the classes whose static fields are part of a model's state. */
public final class ModelClasses {
  /** Tutti itself, and what it uses. Each library is named by a class, so that shading follows. */
  private static final List<String> TOOLS =
      List.of(
          "dev.tutti.runtime.",
          "dev.tutti.internal.shaded.",
          packageAbove(Hash.class),
          packageAbove(CSVFormat.class),
          packageAbove(Gson.class));

  private final LoadedClasses classes;
  private final Map<Class<?>, List<Class<?>>> mentions = new HashMap<>();

  public ModelClasses(Class<?> model) {
    this(List.of(model));
  }

  /** Finds classes through the loaders of any of these. */
  public ModelClasses(Collection<Class<?>> roots) {
    classes = new LoadedClasses(roots);
  }

  private static String packageAbove(Class<?> type) {
    return type.getPackageName() + ".";
  }

  /** A JDK that does not tell gives true. */
  public static boolean isInitialized(Class<?> type) {
    try {
      return Jvm.isInitialized(type);
    } catch (UnsavableException closed) {
      return true;
    }
  }

  public static boolean isTool(Class<?> type) {
    return isTool(type.getName());
  }

  public static boolean isTool(String className) {
    return TOOLS.stream().anyMatch(className::startsWith);
  }

  /** Returns the roots, and the initialized classes that code which has run can have touched. */
  public List<Class<?>> initialized(Collection<Class<?>> roots) {
    List<Class<?>> found = new ArrayList<>();
    LoadedClasses.search(
        roots,
        type -> {
          if (Fields.isJdk(type) || isTool(type) || isOpaque(type)) {
            return List.of();
          } else if (Jvm.isInitialized(type)) {
            found.add(type);
          } else if (!type.isInterface()) {
            return List.of();
          }
          return mentions.computeIfAbsent(type, this::mentionedBy);
        });
    return found;
  }

  /** The static fields of such machinery belong to its process. */
  private static boolean isOpaque(Class<?> type) {
    return Stream.of(type.getAnnotation(Waive.class), type.getPackage().getAnnotation(Waive.class))
        .anyMatch(waiver -> waiver != null && waiver.opaque());
  }

  public static List<Field> staticsOf(Collection<Class<?>> classes) {
    return classes.stream()
        .flatMap(type -> Stream.of(Layout.of(type).statics))
        .map(Slot::field)
        .toList();
  }

  private List<Class<?>> mentionedBy(Class<?> type) {
    return classes.mentionedBy(LoadedClasses.internalName(type)).stream()
        .filter(name -> !name.startsWith("java/"))
        .<Class<?>>flatMap(name -> classes.load(name).stream())
        .toList();
  }
}
