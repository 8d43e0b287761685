package dev.tutti.processor.internal.check;

import com.sun.source.tree.CompilationUnitTree;
import dev.tutti.checker.internal.ClassSource;
import dev.tutti.checker.internal.GeneratedNames;
import dev.tutti.processor.internal.read.Javac;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import javax.lang.model.element.TypeElement;
import javax.tools.FileObject;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** The class files that this compilation wrote, and those that it was compiled against. */
final class CompiledClasses implements ClassSource {
  private static final String SUFFIX = ".class";

  private final Javac javac;
  private final Map<String, CompilationUnitTree> sources = new TreeMap<>();

  CompiledClasses(Javac javac) {
    this.javac = javac;
  }

  /** Returns whether it is a class with code, and not a package's or a module's annotations. */
  boolean add(TypeElement type, CompilationUnitTree source) {
    String name = javac.binaryName(type).replace('.', '/');
    return !name.endsWith("-info") && sources.put(name, source) == null;
  }

  Set<String> names() {
    return sources.keySet();
  }

  @Nullable CompilationUnitTree sourceOf(String name) {
    return sources.get(name);
  }

  /** A build tool may keep them to itself until the compiler has finished. */
  boolean canBeRead() {
    return sources.keySet().stream().limit(1).allMatch(name -> read(name) != null);
  }

  /** Backdates the class files, so that a build tool does not take a failed compile for done. */
  void markStale() {
    for (String name : names()) {
      try {
        Path file = fileOf(name);
        if (file != null) {
          Files.setLastModifiedTime(file, FileTime.fromMillis(0));
        }
      } catch (IOException | IllegalArgumentException notOnDisk) {
        // A run still refuses the class.
      }
    }
  }

  /** Removes what an earlier compile generated for a class, so that a run refuses the class. */
  void deleteDispatcher(String binaryName) {
    String name = binaryName.replace('.', '/');
    String file = GeneratedNames.dispatcher(name.substring(name.lastIndexOf('/') + 1)) + SUFFIX;
    try {
      Path own = fileOf(name);
      if (own != null) {
        Files.deleteIfExists(own.resolveSibling(file));
      }
    } catch (IOException | IllegalArgumentException notOnDisk) {
      // The stamps of this compile's models still tell of the failure.
    }
  }

  void overwrite(String name, byte[] classFile) throws IOException {
    Path file = fileOf(name);
    try (OutputStream out =
        file != null
            ? Files.newOutputStream(file)
            : javac
                .filer()
                .createResource(StandardLocation.CLASS_OUTPUT, "", name + SUFFIX)
                .openOutputStream()) {
      out.write(classFile);
    }
  }

  private @Nullable Path fileOf(String name) throws IOException {
    FileObject output = javac.filer().getResource(StandardLocation.CLASS_OUTPUT, "", name + SUFFIX);
    return pathOf(output.toUri()).filter(Files::exists).or(() -> besideSource(name)).orElse(null);
  }

  @Override
  public byte @Nullable [] read(String name) {
    if (sources.containsKey(name)) {
      return javac
          .classFile(StandardLocation.CLASS_OUTPUT, name)
          .or(() -> readBesideSource(name))
          .orElse(null);
    }
    return javac
        .classFile(StandardLocation.CLASS_PATH, name)
        .or(() -> javac.classFile(StandardLocation.CLASS_OUTPUT, name))
        .or(() -> readFromModule(name))
        .orElse(null);
  }

  private Optional<byte[]> readFromModule(String name) {
    TypeElement outermost =
        javac.elements().getTypeElement(name.replaceFirst("\\$.*", "").replace('/', '.'));
    return outermost == null ? Optional.empty() : javac.classFileInModuleOf(outermost, name);
  }

  private Optional<byte[]> readBesideSource(String name) {
    try {
      Path file = besideSource(name).orElse(null);
      return file == null ? Optional.empty() : Optional.of(Files.readAllBytes(file));
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  /** That is where javac writes without {@code -d}. */
  private Optional<Path> besideSource(String name) {
    return Optional.ofNullable(sources.get(name))
        .flatMap(source -> pathOf(source.getSourceFile().toUri()))
        .map(source -> source.resolveSibling(name.substring(name.lastIndexOf('/') + 1) + SUFFIX))
        .filter(Files::exists);
  }

  private static Optional<Path> pathOf(URI uri) {
    return "file".equals(uri.getScheme()) ? Optional.of(Path.of(uri)) : Optional.empty();
  }
}
