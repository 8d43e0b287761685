package dev.tutti.checker.internal.program;

import dev.tutti.checker.internal.ClassBytes;
import dev.tutti.checker.internal.ClassSource;
import dev.tutti.checker.internal.Stamp;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** Reads each class file once, and keeps its checksum. */
final class ClassFiles {
  /** How far references are followed in search of subclasses. Calls are followed to any depth. */
  private static final int MOST_SEARCHED = 4000;

  static final String BUNDLED_LIBRARIES = "dev/tutti/internal/shaded/";

  /** Tutti's own machinery is no part of a model. */
  private static final List<String> OPAQUE =
      List.of("java/", Names.RUNTIME, "dev/tutti/annotations/", "dev/tutti/checker/");

  private final ClassSource source;
  private final Map<String, Optional<ClassInfo>> classes = new HashMap<>();
  private final Map<ClassInfo, ClassReader> readers = new HashMap<>();
  private final Map<String, Boolean> opaquePackages = new HashMap<>();

  /** The classes whose mentions were followed, so that all code which uses them is in sight. */
  final Set<ClassInfo> searched = new HashSet<>();

  final SortedMap<String, Long> checksums = new TreeMap<>();

  /** The classes that each opaque one names. */
  final Map<String, List<String>> mentionsOfOpaque = new TreeMap<>();

  /** The classes that any of them names. */
  final Set<String> usedByOpaqueCode = new HashSet<>();

  ClassFiles(ClassSource source) {
    this.source = source;
  }

  @Nullable ClassInfo find(String name) {
    Optional<ClassInfo> known = classes.get(name);
    if (known == null) {
      try {
        known = Optional.ofNullable(read(name));
      } catch (IndexOutOfBoundsException | IllegalArgumentException damaged) {
        throw new IllegalArgumentException(
            "The class file of " + Names.binary(name) + " is damaged", damaged);
      }
      classes.put(name, known);
    }
    return known.orElse(null);
  }

  /**
   * Returns the given classes and those they mention, and so on. The search stops at the edge of a
   * library that knows nothing of Tutti, since that cannot hold the model's subclasses.
   */
  List<ClassInfo> closure(Collection<String> names) {
    Set<ClassInfo> found = new LinkedHashSet<>();
    Set<String> modelRoots = new HashSet<>();
    for (String name : new TreeSet<>(names)) {
      ClassInfo own = find(name);
      if (own != null) {
        found.add(own);
        modelRoots.add(rootOf(name));
      }
    }
    int limit = found.size() + MOST_SEARCHED;
    ArrayDeque<ClassInfo> open = new ArrayDeque<>(found);
    List<ClassInfo> atTheEdge = new ArrayList<>();
    while (!open.isEmpty() && found.size() < limit) {
      ClassInfo next = open.remove();
      Set<String> mentioned = mentionedBy(next);
      if (mentioned.stream().anyMatch(name -> name.startsWith("dev/tutti/"))
          && modelRoots.add(rootOf(next.name))) {
        open.addAll(atTheEdge);
        atTheEdge.clear();
      }
      if (!modelRoots.contains(rootOf(next.name))) {
        atTheEdge.add(next);
        continue;
      }
      searched.add(next);
      for (String name : mentioned) {
        ClassInfo other = name.startsWith(BUNDLED_LIBRARIES) ? null : find(name);
        if (other != null && found.add(other)) {
          open.add(other);
        }
      }
    }
    return List.copyOf(found);
  }

  /** Returns the first two parts of a class's package, which stand for its project. */
  static String rootOf(String name) {
    int first = name.indexOf('/');
    int second = name.indexOf('/', first + 1);
    return name.substring(0, Math.max(0, Math.max(first, second)));
  }

  Set<String> mentionedBy(ClassInfo type) {
    Set<String> names =
        new LinkedHashSet<>(ClassBytes.mentionedBy(Objects.requireNonNull(readers.get(type))));
    type.fields().forEach(field -> addNames(field.type, names));
    if (type.node.visibleAnnotations != null) {
      type.node.visibleAnnotations.forEach(mark -> addNames(TypeRef.parse(mark.desc), names));
    }
    return names;
  }

  private static void addNames(TypeRef type, Set<String> names) {
    if (!type.isArray() && !type.isPrimitive()) {
      names.add(type.name);
    }
    type.arguments.forEach(argument -> addNames(argument, names));
  }

  private @Nullable ClassInfo read(String name) {
    if (name.startsWith("[")
        || OPAQUE.stream().anyMatch(name::startsWith)
        || JdkTypes.isInert(name)
        || JdkTypes.load(name) != null) {
      return null;
    }
    byte[] bytes = source.read(name);
    if (bytes == null) {
      return null;
    }
    ClassReader reader = ClassBytes.reader(bytes);
    if (isGenerated(reader)) {
      return null;
    }
    checksums.put(name, Stamp.checksum(bytes));
    ClassNode node = new ClassNode();
    reader.accept(node, ClassReader.SKIP_FRAMES);
    Hooks.strip(node);
    ClassInfo type = new ClassInfo(node);
    if (isOpaque(type.marks) || isInOpaquePackage(name)) {
      List<String> mentioned = ClassBytes.mentionedBy(reader);
      mentionsOfOpaque.put(name, mentioned);
      usedByOpaqueCode.addAll(mentioned);
      return null;
    }
    readers.put(type, reader);
    return type;
  }

  private boolean isInOpaquePackage(String name) {
    String info = name.substring(0, name.lastIndexOf('/') + 1) + "package-info";
    return opaquePackages.computeIfAbsent(info, this::declaresOpaque);
  }

  private boolean declaresOpaque(String packageInfo) {
    byte[] bytes = source.read(packageInfo);
    if (bytes == null) {
      return false;
    }
    ClassNode node = new ClassNode();
    ClassBytes.reader(bytes).accept(node, ClassReader.SKIP_CODE);
    boolean opaque = isOpaque(new Marks(node.visibleAnnotations));
    if (opaque) {
      checksums.put(packageInfo, Stamp.checksum(bytes));
    }
    return opaque;
  }

  private static boolean isOpaque(Marks marks) {
    return marks.value("Waive", "opaque") instanceof Boolean opaque && opaque;
  }

  private static boolean isGenerated(ClassReader reader) {
    return Stream.concat(
            Stream.ofNullable(reader.getSuperName()), Stream.of(reader.getInterfaces()))
        .anyMatch(
            supertype ->
                supertype.startsWith(Hooks.INTERNAL) && !supertype.equals(Hooks.ADDRESSABLE));
  }
}
