package dev.tutti.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** What the shipped jars hold, and that the one jar keeps out of the way of a user's libraries. */
@Execution(ExecutionMode.CONCURRENT)
class JarContentsTest {
  private static final String SHADED = "dev/tutti/internal/shaded/";
  private static final Pattern FOREIGN =
      Pattern.compile(SHADED + "|.*/jna/|(?!dev/tutti/|META-INF/)");

  /** Each library's own package, by its name under {@link #SHADED}. */
  private static final Map<String, String> ORIGINS =
      Map.of(
          "asm/", "org/objectweb/asm/",
          "commons/", "org/apache/commons/",
          "fastutil/", "it/unimi/dsi/fastutil/",
          "gson/", "com/google/gson/",
          "javapoet/", "com/palantir/javapoet/",
          "picocli/", "picocli/");

  private static Map<String, byte[]> entries;

  @Test
  void globalEventsOfTheLibraryNeedNotWalkAllNodes() {
    byte[] stamp = entries.get("META-INF/tutti/dev.tutti.net.Scenario.checked");

    assertThat(new String(stamp, StandardCharsets.UTF_8).lines())
        .noneMatch(line -> line.startsWith("blind "));
  }

  @BeforeAll
  static void readTheJar() throws IOException {
    entries = read(Setup.JAR);
  }

  private static Map<String, byte[]> read(Path jar) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory()) {
          files.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
        }
      }
    }
    return files;
  }

  private static String text(String entry) {
    assertThat(entries.keySet()).contains(entry);
    return new String(entries.get(entry), UTF_8);
  }

  @Test
  void everyEntryAndServiceHasANameOfTuttis() {
    String own =
        "dev/tutti/.*|org/jspecify/annotations/\\w+\\.class"
            + "|META-INF/(MANIFEST\\.MF|LICENSE|NOTICE(\\.txt)?|licenses/.*|tutti/.*)"
            + "|META-INF/services/(dev\\.tutti\\..*|javax\\.annotation\\.processing\\.Processor)";

    assertThat(entries.keySet())
        .contains("org/jspecify/annotations/Nullable.class")
        .allMatch(Pattern.compile(own).asMatchPredicate());
    assertThat(entries.keySet())
        .filteredOn(name -> name.startsWith("META-INF/services/"))
        .flatMap(name -> text(name).lines().toList())
        .isNotEmpty()
        .allMatch(provider -> provider.startsWith("dev.tutti."));
    assertThat(entries.keySet())
        .filteredOn(name -> name.contains("/fastutil/"))
        .hasSizeBetween(1, 1500);
  }

  @Test
  void aModelCompilesAndRunsBehindBrokenVersionsOfEveryLibrary(@TempDir Path folder)
      throws Exception {
    Path theirs = folder.resolve("theirs.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(theirs))) {
      for (String name : entries.keySet()) {
        for (Map.Entry<String, String> origin : ORIGINS.entrySet()) {
          if (name.startsWith(SHADED + origin.getKey())) {
            zip.putNextEntry(
                new ZipEntry(name.replace(SHADED + origin.getKey(), origin.getValue())));
          }
        }
      }
    }
    Setup.writeRing(folder);

    Ended run =
        Setup.java(folder, "-cp", theirs + File.pathSeparator + Setup.JAR)
            .withLine("dev.tutti.cli.Tutti run Ring.java --stations 7 --out out")
            .run();

    assertThat(run.expectStatus(0).out()).isEqualTo("10 of 70\n");
    assertThat(run.err()).doesNotContainIgnoringCase("warning");
    assertThat(folder.resolve("out/report.html")).isNotEmptyFile();
  }

  @Test
  void everyBundledLibraryHasANoticeAndTheTextOfItsLicence() {
    record Row(String library, String licence, String place, String text) {}
    List<Row> rows =
        text("META-INF/NOTICE")
            .lines()
            .map(line -> line.split(" *\\| *", -1))
            .filter(cells -> cells.length == 4)
            .skip(1)
            .map(cells -> new Row(cells[0], cells[1], cells[2], cells[3]))
            .toList();
    Map<String, String> wording =
        Map.of(
            "Apache-2.0", "Version 2.0, January 2004",
            "BSD-3-Clause", "3. Neither the name",
            "MIT", "Permission is hereby granted, free of charge");

    assertThat(entries.keySet())
        .filteredOn(name -> FOREIGN.matcher(name).lookingAt())
        .as("entries that need a row in distribution/src/main/resources/META-INF/NOTICE")
        .isNotEmpty()
        .allMatch(name -> rows.stream().anyMatch(row -> name.startsWith(row.place())));
    for (Row row : rows) {
      assertThat(entries.keySet()).as(row.library()).anyMatch(name -> name.startsWith(row.place()));
      assertThat(text(row.text())).as(row.library()).contains(wording.get(row.licence()));
    }
    assertThat(rows).anyMatch(row -> row.library().startsWith("libffi"));
    assertThat(text("META-INF/NOTICE")).contains("The Tutti authors");
    assertThat(text("META-INF/NOTICE.txt")).contains("Commons CSV", "Commons IO", "Commons Codec");
  }

  @Test
  void everyShippedJarHasTheLicenceAndTheModuleNameOfTheDocs() throws IOException {
    String page = Files.readString(Setup.ROOT.resolve("docs/installing.md"));
    List<String> names = new ArrayList<>();
    List<String> packages = new ArrayList<>();
    for (Artifact artifact : Artifact.shipped()) {
      ModuleDescriptor module =
          ModuleFinder.of(artifact.jar()).findAll().iterator().next().descriptor();
      assertThat(page).contains("`" + artifact.id() + "`", "`" + module.name() + "`");
      assertThat(read(artifact.jar()).get("META-INF/LICENSE"))
          .as(artifact.id())
          .isEqualTo(Files.readAllBytes(Setup.ROOT.resolve("LICENSE")));
      names.add(module.name());
      if (!artifact.equals(Artifact.ALL)) {
        packages.addAll(module.packages());
      }
    }
    assertThat(names).doesNotHaveDuplicates().contains("dev.tutti", "dev.tutti.runtime");
    assertThat(packages).doesNotHaveDuplicates();
  }

  @Test
  void theSourcesAndJavadocCoverTheOneJar() throws IOException {
    assumeTrue(System.getProperty("quick") == null, "Skipped: -Dquick builds no Javadoc");
    List<String> types =
        entries.keySet().stream()
            .filter(name -> name.matches("dev/tutti/(?!internal/)[\\w/]+\\.class"))
            .map(name -> name.replace(".class", ""))
            .toList();

    for (Artifact artifact : Artifact.shipped()) {
      assertThat(artifact.attachment("sources")).as(artifact.id()).isPresent();
    }
    assertThat(read(Artifact.ALL.attachment("sources").orElseThrow()).keySet())
        .containsAll(types.stream().map(type -> type + ".java").toList());
    assertThat(read(Artifact.ALL.attachment("javadoc").orElseThrow()).keySet())
        .containsAll(
            types.stream()
                .filter(type -> !type.matches(".*/(internal|cli|processor)/.*"))
                .map(type -> type.replaceFirst("\\w+$", "package-summary.html"))
                .distinct()
                .toList())
        .noneMatch(name -> name.matches("dev/.*(/internal/|/cli/|_).*"));
  }
}
