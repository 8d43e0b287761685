package dev.tutti.programs.internal.host;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tutti.annotations.Waive;
import dev.tutti.programs.internal.machine.Instance;
import dev.tutti.programs.internal.machine.Machine;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.stream.Stream;

/** One running program, whose standard output and error it cuts into lines. */
@Waive(
    check = {"SharedState", "Nondeterminism"},
    opaque = true,
    reason = "serves one host, whose handlers and strands take turns")
final class Terminal implements Instance.Console {
  final int program;
  final Instance instance;
  private final Machine machine;
  private final Queue<News> news;
  private final StringBuilder output = new StringBuilder();
  private final StringBuilder errors = new StringBuilder();

  Terminal(int program, String name, long seed, Machine machine, Queue<News> news) {
    this.program = program;
    this.machine = machine;
    this.news = news;
    instance = new Instance(machine, name, seed, this);
  }

  @Override
  public void write(boolean isError, byte[] bytes, int offset, int length) {
    StringBuilder line = isError ? errors : output;
    int start = offset;
    for (int i = offset; i < offset + length; i++) {
      if (bytes[i] == '\n') {
        line.append(new String(bytes, start, i - start, ISO_8859_1));
        news.add(new News.Line(machine.now(), line.toString()));
        line.setLength(0);
        start = i + 1;
      }
    }
    line.append(new String(bytes, start, offset + length - start, ISO_8859_1));
  }

  @Override
  public void ended(int status) {
    for (String line : unfinishedLines()) {
      news.add(new News.Line(machine.now(), line));
    }
    news.add(new News.Exit(machine.now(), program, status, fault()));
  }

  List<String> unfinishedLines() {
    return Stream.of(output.toString(), errors.toString()).filter(it -> !it.isEmpty()).toList();
  }

  String fault() {
    return Objects.requireNonNullElse(instance.fault(), "");
  }
}
