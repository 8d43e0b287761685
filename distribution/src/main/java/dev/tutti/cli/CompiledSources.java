package dev.tutti.cli;

import dev.tutti.annotations.Model;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** A user's sources, compiled with the processor: their folder, class loader and models by name. */
record CompiledSources(Path classes, ClassLoader loader, List<Class<?>> models) {
  private static final String CLASS = ".class";

  static CompiledSources of(List<String> sources) {
    sources.forEach(CompiledSources::requireReadable);
    Path classes = ScratchFolder.create();
    compile(sources, classes);
    return in(classes);
  }

  /** Loads what has been compiled already. */
  static CompiledSources in(Path classes) {
    try {
      ClassLoader loader =
          new URLClassLoader(new URL[] {classes.toUri().toURL()}, Tutti.class.getClassLoader());
      return new CompiledSources(classes, loader, findModels(classes, loader));
    } catch (IOException | ClassNotFoundException | LinkageError | SecurityException e) {
      throw Refusal.failure("Cannot load the compiled classes: " + e);
    }
  }

  private static void requireReadable(String source) {
    Path file;
    try {
      file = Path.of(source);
    } catch (InvalidPathException e) {
      throw Refusal.badInput("Cannot read " + source + ": " + e.getReason());
    }
    if (!Files.exists(file)) {
      throw Refusal.badInput("Cannot read " + source + ": there is no such file");
    } else if (Files.isDirectory(file)) {
      throw Refusal.badInput("Cannot read " + source + ": it is a folder");
    } else if (!Files.isReadable(file)) {
      throw Refusal.badInput("Cannot read " + source + ": permission denied");
    }
  }

  private static void compile(List<String> sources, Path classes) {
    ToolProvider javac =
        ToolProvider.findFirst("javac")
            .orElseThrow(
                () ->
                    Refusal.failure(
                        "Compiling a model needs a JDK, and "
                            + System.getProperty("java.home")
                            + " has no compiler"));
    List<String> arguments = new ArrayList<>();
    arguments.addAll(List.of("-encoding", "UTF-8", "-g", "-d", classes.toString()));
    arguments.addAll(List.of("-classpath", System.getProperty("java.class.path")));
    arguments.addAll(List.of("-processorpath", Tutti.jar().toString()));
    // Sources that javac found by itself would miss the processor.
    arguments.addAll(List.of("-sourcepath", classes.toString()));
    // To javac, a leading @ names a file of arguments.
    sources.forEach(source -> arguments.add(source.startsWith("@") ? "./" + source : source));
    if (javac.run(System.err, System.err, arguments.toArray(String[]::new)) != 0) {
      throw Refusal.explained();
    }
  }

  private static List<Class<?>> findModels(Path classes, ClassLoader loader)
      throws IOException, ClassNotFoundException {
    List<String> files;
    try (Stream<Path> all = Files.walk(classes)) {
      files = all.map(file -> classes.relativize(file).toString()).sorted().toList();
    }
    List<Class<?>> models = new ArrayList<>();
    for (String file : files) {
      if (file.endsWith(CLASS) && !file.endsWith("-info" + CLASS)) {
        String name = file.substring(0, file.length() - CLASS.length());
        Class<?> type = Class.forName(name.replace(File.separatorChar, '.'), false, loader);
        if (type.isAnnotationPresent(Model.class)) {
          models.add(type);
        }
      }
    }
    return models;
  }
}
