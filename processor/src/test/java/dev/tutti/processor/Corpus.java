package dev.tutti.processor;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Small models for the checker. Each starts at a line {@code == name}, and holds further members of
 * the node class in {@link #OPENING}. A comment such as {@code // error [Tag] some words} expects
 * that diagnostic on its line.
 */
final class Corpus {
  private static final String OPENING =
      "import dev.tutti.annotations.*; import dev.tutti.runtime.*; import java.util.*;"
          + " import java.util.concurrent.*; import java.util.concurrent.atomic.*;"
          + " import java.util.function.*; import java.util.stream.*;"
          + " @Node class Host { @Link Host next; @Link List<Host> peers; int seen;"
          + " @Handler void ping() { seen++; }";
  private static final Pattern EXPECTED = Pattern.compile("// ((?:error|warning) \\[\\w+]) (.+)");
  private static final Pattern PRINTED =
      Pattern.compile("(\\w+)[/\\\\]Host\\.java:(\\d+): (error|warning): (.*(?:\\R .*)*)");

  /** The text starts with the kind and the tag. */
  record Diagnostic(String model, int line, String text) {}

  /** The name is that of its package. Its lines are numbered as in the corpus. */
  record Model(String name, int firstLine, List<String> lines) {
    Path writeTo(Path folder) throws IOException {
      String head = "\n".repeat(firstLine - 2) + "package " + name + "; " + OPENING + "\n";
      return Files.writeString(
          Files.createDirectories(folder.resolve(name)).resolve("Host.java"),
          head + String.join("\n", lines) + "\n}\n");
    }

    /** Returns what is expected and missing, and what is there and not expected. */
    List<String> mismatches(List<Diagnostic> all) {
      List<Diagnostic> left = new ArrayList<>(all);
      left.removeIf(found -> !found.model().equals(name));
      List<String> mismatches = new ArrayList<>();
      for (int i = 0; i < lines.size(); i++) {
        int line = firstLine + i;
        Matcher expected = EXPECTED.matcher(lines.get(i));
        if (expected.find()
            && !left.removeIf(
                found ->
                    found.line() == line
                        && found.text().startsWith(expected.group(1))
                        && found.text().contains(expected.group(2)))) {
          mismatches.add(name + ":" + line + " lacks " + expected.group());
        }
      }
      left.forEach(found -> mismatches.add(name + ":" + found.line() + " has " + found.text()));
      return mismatches;
    }
  }

  private Corpus() {}

  static List<Model> read(String... files) throws IOException, URISyntaxException {
    List<Model> models = new ArrayList<>();
    for (String file : files) {
      List<String> lines = Files.readAllLines(Fixtures.resource("corpus/" + file + ".txt"));
      for (int i = 0; i < lines.size(); i++) {
        if (lines.get(i).startsWith("== ")) {
          String name = file.replace('-', '_') + "_" + lines.get(i).substring(3);
          models.add(new Model(name, i + 2, new ArrayList<>()));
        } else {
          models.get(models.size() - 1).lines().add(lines.get(i));
        }
      }
    }
    return models;
  }

  /** Writes the models out, and returns the arguments with which javac compiles them all. */
  static List<String> javacArguments(List<Model> models, Path folder) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-Xmaxerrs", "9999", "-Xmaxwarns", "9999"));
    arguments.addAll(List.of("-cp", Fixtures.CLASS_PATH, "-processorpath", Fixtures.CLASS_PATH));
    arguments.addAll(List.of("-d", folder.resolve("out").toString()));
    for (Model model : models) {
      arguments.add(model.writeTo(folder).toString());
    }
    return arguments;
  }

  /** Reads javac's output, without the lines of source that it quotes. */
  static List<Diagnostic> diagnostics(String printed) {
    return PRINTED
        .matcher(printed.replaceAll("\\R.*\\R *\\^(?=\\R)", ""))
        .results()
        .map(
            m ->
                new Diagnostic(
                    m.group(1), Integer.parseInt(m.group(2)), m.group(3) + " " + m.group(4)))
        .toList();
  }
}
