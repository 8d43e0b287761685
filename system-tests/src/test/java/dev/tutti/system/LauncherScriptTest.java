package dev.tutti.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code tutti} script, in a skeleton of the project whose Maven only copies the built jar. */
@Execution(ExecutionMode.CONCURRENT)
class LauncherScriptTest {
  private static final String MAVEN =
      """
      #!/bin/sh
      echo "$*" >>"$BUILD_LOG"
      echo 'Maven speaks'
      eval "${DURING_BUILD:-}"
      mkdir -p distribution/target/launcher
      cp "$BUILT_JAR" distribution/target/launcher/tutti.jar
      """;

  @TempDir Path folder;
  private Path project;
  private Path tools;
  private Path source;

  @BeforeEach
  void makeProject() throws IOException {
    folder = folder.toRealPath();
    project = Files.createDirectory(folder.resolve("my * project"));
    Files.copy(
        Setup.ROOT.resolve("tutti"), project.resolve("tutti"), StandardCopyOption.COPY_ATTRIBUTES);
    write(project.resolve("pom.xml"), "");
    try (Stream<Path> modules = Files.list(Setup.ROOT)) {
      for (Path module : modules.filter(path -> Files.exists(path.resolve("pom.xml"))).toList()) {
        write(project.resolve(module.getFileName()).resolve("pom.xml"), "");
      }
    }
    source = write(project.resolve("runtime/src/main/java/A.java"), "");
    tools = folder.resolve("tools");
    assertThat(write(tools.resolve("mvn"), MAVEN).toFile().setExecutable(true)).isTrue();
  }

  private static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private Program script(Path path) {
    return Program.in(folder)
        .with(path)
        .withVariable("PATH", tools + File.pathSeparator + System.getenv("PATH"))
        .withVariable("JAVA_HOME", Setup.JDK)
        .withVariable("BUILT_JAR", Setup.JAR)
        .withVariable("BUILD_LOG", folder.resolve("builds"));
  }

  private Program classpath() {
    return script(project.resolve("tutti")).with("classpath");
  }

  private String jarLine() {
    return project.resolve("target/launcher/tutti.jar") + "\n";
  }

  private boolean builds() throws Exception {
    Ended run = classpath().run().expectStatus(0);
    assertThat(run.out()).isEqualTo(jarLine());
    return run.err().contains("Maven speaks");
  }

  @Test
  void buildsWhenAndOnlyWhenTheJarIsMissingOrStale() throws Exception {
    assertThat(builds()).as("at first").isTrue();
    for (String other : List.of("src/test/java/T.java", "target/x/pom.xml", "src/main/.A.swp")) {
      write(project.resolve("runtime").resolve(other), "");
    }
    write(project.resolve("user-examples/src/main/java/B.java"), "");
    assertThat(classpath().run()).isEqualTo(new Ended(0, jarLine(), ""));

    Files.setLastModifiedTime(
        project.resolve("pom.xml"), FileTime.from(Instant.now().plusSeconds(999)));
    assertThat(builds()).as("after a pom is touched").isTrue();
    assertThat(builds()).as("though that pom lies in the future").isFalse();
    Files.setLastModifiedTime(write(source, "older"), FileTime.fromMillis(0));
    assertThat(builds()).as("after an old source is restored").isTrue();
    Files.delete(source);
    assertThat(builds()).as("after a source is deleted").isTrue();
    Files.delete(Path.of(jarLine().strip()));
    assertThat(builds()).as("after the jar is deleted").isTrue();
  }

  @Test
  void anEditDuringTheBuildIsNotMissed() throws Exception {
    classpath().withVariable("DURING_BUILD", "echo edit >>pom.xml").run().expectStatus(0);

    assertThat(builds()).isTrue();
  }

  @Test
  void twoStartsAtOnceBuildOnce() throws Exception {
    Program slow = classpath().withVariable("DURING_BUILD", "sleep 0.5");
    try (Running first = slow.start();
        Running second = slow.start()) {
      assertThat(first.await().expectStatus(0).out()).isEqualTo(jarLine());
      assertThat(second.await().expectStatus(0).out()).isEqualTo(jarLine());
    }
    assertThat(Files.readString(folder.resolve("builds")))
        .hasLineCount(1)
        .contains("-Dquick -Dmaven.test.skip -Dtutti.build.directory=target/launcher");
  }

  @Test
  void aFailedOrInterruptedBuildIsTriedAgain() throws Exception {
    Ended failed = classpath().withVariable("DURING_BUILD", "exit 3").run().expectStatus(1);
    assertThat(failed.out()).isEmpty();
    assertThat(failed.err()).contains("Maven speaks", "error: Tutti's build failed");

    try (Running stuck = classpath().withVariable("DURING_BUILD", "exec sleep 999").start()) {
      stuck.awaitText("Maven speaks");
      stuck.signal("TERM");
      stuck.await().expectStatus(143);
    }
    assertThat(builds()).isTrue();
  }

  @Test
  void worksThroughLinksAndBecomesJava() throws Exception {
    Files.createSymbolicLink(tools.resolve("near"), Path.of("../my * project/tutti"));
    Path link = Files.createSymbolicLink(folder.resolve("far"), tools.resolve("near"));

    try (Running running =
        script(link).with("classpath").withVariable("JAVA_OPTS", "-Xlog:gc:stdout:pid").start()) {
      assertThat(running.await().expectStatus(0).out())
          .isEqualTo("[" + running.pid() + "] Using Parallel\n" + jarLine());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"JAVA_OPTS", "JAVA_TOOL_OPTIONS"})
  void theUserMayChooseAnotherCollector(String variable) throws Exception {
    Ended run = classpath().withVariable(variable, "-XX:+UseSerialGC  -Xlog:gc").run();

    assertThat(run.expectStatus(0).out()).contains("Using Serial");
  }

  @Test
  void saysWhichToolIsMissing() throws Exception {
    Path bare = Files.createDirectory(folder.resolve("bare"));
    Files.createDirectories(project.resolve("target/launcher"));
    Program tutti = classpath().withVariable("PATH", bare);

    assertThat(tutti.run().expectStatus(127).err()).startsWith("error: Maven is missing");
    assertThat(tutti.withVariable("JAVA_HOME", "").run().expectStatus(127).err())
        .startsWith("error: Java is missing");
    assertThat(tutti.withVariable("JAVA_HOME", bare).run().expectStatus(127).err())
        .startsWith("error: JAVA_HOME is " + bare);
  }
}
