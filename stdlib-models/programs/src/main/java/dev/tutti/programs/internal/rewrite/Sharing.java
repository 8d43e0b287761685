package dev.tutti.programs.internal.rewrite;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/**
 * The classes that the programs of a host share: those named, those nested in them, and the types
 * that they show to their users, which the JVM requires to be the same on both sides.
 */
final class Sharing {
  private final ProgramPath path;
  private final Set<String> classes = new HashSet<>();

  Sharing(List<String> names, ProgramPath path) {
    this.path = path;
    for (String name : names) {
      List<String> matches =
          name.endsWith(".*")
              ? classesUnder(name.substring(0, name.length() - 1).replace('.', '/'))
              : path.hasClass(name) ? List.of(name.replace('.', '/')) : List.of();
      if (matches.isEmpty()) {
        throw new IllegalArgumentException(
            "Cannot share " + name + ": the program path has no such class");
      }
      matches.forEach(this::addWithNested);
    }
  }

  boolean covers(String name) {
    return classes.contains(name.replace('.', '/'));
  }

  /** Makes a class public, since another loader's classes are never of its package or nest. */
  static byte[] opened(byte[] file) {
    ClassNode type = new ClassNode();
    new ClassReader(file).accept(type, 0);
    type.access |= Opcodes.ACC_PUBLIC;
    type.permittedSubclasses = null;
    type.fields.forEach(field -> field.access = opened(type, field.access));
    type.methods.forEach(method -> method.access = opened(type, method.access));
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }

  private static int opened(ClassNode type, int access) {
    return isShown(type, access)
        ? (access & ~(Opcodes.ACC_PRIVATE | Opcodes.ACC_PROTECTED)) | Opcodes.ACC_PUBLIC
        : access;
  }

  private static boolean isShown(ClassNode type, int access) {
    return !Modifier.isPrivate(access)
        || (type.nestHostClass != null && (access & Opcodes.ACC_SYNTHETIC) == 0);
  }

  private void addWithNested(String name) {
    ClassNode type = add(name);
    if (type != null) {
      type.innerClasses.stream()
          .filter(inner -> inner.name.startsWith(name + "$"))
          .forEach(inner -> addWithNested(inner.name));
    }
  }

  private @Nullable ClassNode add(String name) {
    byte[] file = Hierarchy.isInJdkPackage(name) ? null : Hierarchy.classFile(path.files(), name);
    if (file == null) {
      return null;
    }
    ClassNode type = new ClassNode();
    new ClassReader(file).accept(type, ClassReader.SKIP_CODE);
    if (classes.add(name)) {
      add(type.superName);
      type.interfaces.forEach(this::add);
      type.fields.stream()
          .filter(field -> isShown(type, field.access))
          .forEach(field -> add(Type.getType(field.desc)));
      type.methods.stream()
          .filter(method -> isShown(type, method.access))
          .forEach(method -> add(Type.getType(method.desc)));
    }
    return type;
  }

  private void add(Type type) {
    if (type.getSort() == Type.METHOD) {
      Arrays.stream(type.getArgumentTypes()).forEach(this::add);
      add(type.getReturnType());
    } else if (type.getSort() == Type.ARRAY) {
      add(type.getElementType());
    } else if (type.getSort() == Type.OBJECT && !classes.contains(type.getInternalName())) {
      add(type.getInternalName());
    }
  }

  private List<String> classesUnder(String folder) {
    List<String> files = new ArrayList<>();
    for (URL url : path.files().getURLs()) {
      Path entry = Path.of(URI.create(url.toString()));
      try {
        files.addAll(filesIn(entry));
      } catch (IOException e) {
        throw new UncheckedIOException("Cannot list the classes in " + entry, e);
      }
    }
    return files.stream()
        .filter(file -> file.startsWith(folder) && file.endsWith(".class"))
        .map(file -> file.substring(0, file.lastIndexOf('.')))
        .toList();
  }

  private static List<String> filesIn(Path entry) throws IOException {
    if (Files.isDirectory(entry)) {
      try (Stream<Path> files = Files.walk(entry)) {
        return files.map(file -> entry.relativize(file).toString().replace('\\', '/')).toList();
      }
    }
    try (JarFile jar = new JarFile(entry.toFile())) {
      return jar.stream().map(JarEntry::getName).toList();
    }
  }
}
