package dev.tutti.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.runtime.Result;
import dev.tutti.runtime.Simulation;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Compiles each folder under {@code models} without a warning, runs it, and reads what it prints.
 */
class ModelsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "ring, Ring",
    "values, Values",
    "classes, Classes",
    "names, Names",
    "library, user.Library"
  })
  void printsWhatIsExpected(String name, String model) throws Exception {
    Path out = folder.resolve("out");
    Fixtures.compile(
        Fixtures.sourcesIn(Fixtures.resource("models/" + name)), out, Fixtures.CLASS_PATH);

    assertThat(out.resolve("META-INF/tutti/" + model + ".checked")).isNotEmptyFile();
    Result<?> result = run(model, out);

    assertThat(result.output()).isEqualToNormalizingNewlines(expected(name));
  }

  @Test
  void libraryInAJarGivesTheSameEventsAsItsSources() throws Exception {
    Path together = folder.resolve("together");
    Fixtures.compile(
        Fixtures.sourcesIn(Fixtures.resource("models/library")), together, Fixtures.CLASS_PATH);
    Path jar = libraryJar();
    Path app = compileAppAgainst(jar);

    Result<?> result = run("user.Library", jar, app);

    assertThat(result.output()).isEqualToNormalizingNewlines(expected("library"));
    assertThat(result.fingerprint()).isEqualTo(run("user.Library", together).fingerprint());
  }

  @Test
  void refusesAPackagePrivateHandlerThatAnotherLoaderHolds() throws Exception {
    Path jar = libraryJar();
    Path app = compileAppAgainst(jar);

    try (URLClassLoader library = loader(getClass().getClassLoader(), jar);
        URLClassLoader user = loader(library, app)) {
      assertThatThrownBy(() -> Simulation.run(user.loadClass("user.Library")))
          .hasStackTraceContaining("inherits the package-private handler net.Host.hidden");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ring, Ring, Main",
    "values, Values, Main",
    "classes, Classes, Main",
    "names, Names, Start",
    "library, user.Library, user.Main"
  })
  void jdk25GivesTheSameEvents(String name, String model, String main) throws Exception {
    List<Path> sources = Fixtures.sourcesIn(Fixtures.resource("models/" + name));
    Path out = folder.resolve("25");
    assertThat(
            Fixtures.onJdk25("javac", Fixtures.javacArguments(sources, out, Fixtures.CLASS_PATH)))
        .isEmpty();
    Path here = folder.resolve("here");
    Fixtures.compile(sources, here, Fixtures.CLASS_PATH);

    String printed =
        Fixtures.onJdk25(
            "java", List.of("-cp", Fixtures.CLASS_PATH + File.pathSeparator + out, main));

    assertThat(printed.lines()).containsSubsequence(expected(name).lines().toList());
    assertThat(printed).contains(run(model, here).fingerprint());
  }

  @Test
  void compilesAgainWithWhatItGeneratedAmongTheSources() throws Exception {
    Files.copy(Fixtures.resource("models/ring/app/Ring.java"), folder.resolve("Ring.java"));
    Fixtures.compile(Fixtures.sourcesIn(folder), folder, Fixtures.CLASS_PATH);
    Fixtures.compile(Fixtures.sourcesIn(folder), folder, Fixtures.CLASS_PATH);

    assertThat(run("Ring", folder).output()).isEqualToNormalizingNewlines(expected("ring"));
  }

  private Path libraryJar() throws Exception {
    Path classes = folder.resolve("lib");
    Path jar = folder.resolve("lib.jar");
    Fixtures.compile(
        Fixtures.sourcesIn(Fixtures.resource("models/library/lib")), classes, Fixtures.CLASS_PATH);
    for (Path generated : Fixtures.sourcesIn(classes)) {
      Files.delete(generated);
    }
    assertThat(Fixtures.tool("jar", List.of("cf", jar.toString(), "-C", classes.toString(), ".")))
        .isEmpty();
    return jar;
  }

  private Path compileAppAgainst(Path jar) throws Exception {
    Path app = folder.resolve("app");
    Fixtures.compile(
        Fixtures.sourcesIn(Fixtures.resource("models/library/app")),
        app,
        Fixtures.CLASS_PATH + File.pathSeparator + jar);
    return app;
  }

  private static String expected(String name) throws Exception {
    return Files.readString(Fixtures.resource("models/" + name + "/expected.txt"));
  }

  private static Result<?> run(String model, Path... classPath) throws Exception {
    try (URLClassLoader loader = loader(ModelsTest.class.getClassLoader(), classPath)) {
      return Simulation.run(loader.loadClass(model), "--threads", "2");
    }
  }

  private static URLClassLoader loader(ClassLoader parent, Path... classPath) throws IOException {
    URL[] urls = new URL[classPath.length];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = classPath[i].toUri().toURL();
    }
    return new URLClassLoader(urls, parent);
  }
}
