package dev.tutti.programs.internal.rewrite;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** What extends and declares what, read from class files so that no class has to be loaded. */
final class Hierarchy {
  static final String OBJECT = "java/lang/Object";

  private static final Map<String, Module> JDK_PACKAGES = jdkPackages();
  private static final Map<String, Optional<Outline>> JDK = new ConcurrentHashMap<>();

  /** A class without its code. Its methods map from name and descriptor to access flags. */
  record Outline(
      String name,
      int access,
      @Nullable String superclass,
      List<String> interfaces,
      Map<String, Integer> methods,
      boolean isProgram) {}

  private final Function<String, byte @Nullable []> programFiles;
  private final Map<String, Optional<Outline>> program = new ConcurrentHashMap<>();

  Hierarchy(Function<String, byte @Nullable []> programFiles) {
    this.programFiles = programFiles;
  }

  static boolean isInJdkPackage(String name) {
    return JDK_PACKAGES.containsKey(packageOf(name));
  }

  @Nullable Outline find(String name) {
    boolean isProgram = !isInJdkPackage(name);
    return (isProgram ? program : JDK)
        .computeIfAbsent(
            name,
            unused -> outline(isProgram ? programFiles.apply(name) : jdkFile(name), isProgram))
        .orElse(null);
  }

  ClassNode codeOf(String programClass) {
    ClassNode node = new ClassNode();
    new ClassReader(Objects.requireNonNull(programFiles.apply(programClass))).accept(node, 0);
    return node;
  }

  /** Returns a class, its superclasses and then their interfaces, less those that are missing. */
  List<Outline> lineage(String name) {
    List<Outline> lineage = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    String next = name.startsWith("[") ? OBJECT : name;
    while (next != null && seen.add(next)) {
      Outline outline = find(next);
      if (outline == null) {
        break;
      }
      lineage.add(outline);
      next = outline.superclass();
    }
    for (int i = 0; i < lineage.size(); i++) {
      for (String implemented : lineage.get(i).interfaces()) {
        Outline outline = seen.add(implemented) ? find(implemented) : null;
        if (outline != null) {
          lineage.add(outline);
        }
      }
    }
    return lineage;
  }

  boolean isSubtype(String name, String supertype) {
    return lineage(name).stream().anyMatch(outline -> outline.name().equals(supertype));
  }

  /** Returns the class whose method a call through {@code owner} names. */
  @Nullable Outline declarer(String owner, String nameAndDescriptor) {
    for (Outline outline : lineage(owner)) {
      if (outline.methods().containsKey(nameAndDescriptor)) {
        return outline;
      }
    }
    return null;
  }

  private static Optional<Outline> outline(byte @Nullable [] file, boolean isProgram) {
    if (file == null) {
      return Optional.empty();
    }
    ClassNode node = new ClassNode();
    new ClassReader(file).accept(node, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
    Map<String, Integer> methods = new HashMap<>();
    node.methods.forEach(method -> methods.put(method.name + method.desc, method.access));
    return Optional.of(
        new Outline(node.name, node.access, node.superName, node.interfaces, methods, isProgram));
  }

  private static byte @Nullable [] jdkFile(String name) {
    Module module = Objects.requireNonNull(JDK_PACKAGES.get(packageOf(name)));
    ClassLoader loader = module.getClassLoader();
    return classFile(loader == null ? ClassLoader.getPlatformClassLoader() : loader, name);
  }

  private static String packageOf(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf('/')));
  }

  private static Map<String, Module> jdkPackages() {
    Map<String, Module> packages = new HashMap<>();
    for (Module module : ModuleLayer.boot().modules()) {
      if (module.getName().startsWith("java.") || module.getName().startsWith("jdk.")) {
        module.getPackages().forEach(name -> packages.put(name.replace('.', '/'), module));
      }
    }
    return packages;
  }

  static byte @Nullable [] classFile(ClassLoader source, String name) {
    try (InputStream in = source.getResourceAsStream(name + ".class")) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the class " + name.replace('/', '.'), e);
    }
  }
}
