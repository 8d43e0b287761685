package dev.tutti.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Param;
import dev.tutti.conformance.checkpoint.Folders;
import dev.tutti.conformance.checkpoint.Trial;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Table;
import dev.tutti.runtime.World;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What handlers write to a shared writer comes out whole, and in order. */
class WriterTest {
  private static final int NODES = 5;
  private static final int STEPS = 4_000;

  @TempDir Path folder;

  record Milestone(long time) {}

  @Node
  static class Scribe {
    static final Table<Milestone> MILESTONES = Table.named("milestones", Milestone.class);
    static PrintWriter log;

    @Link(delay = "7ps")
    Scribe next;

    PrintWriter own;
    int failAt;

    @Handler
    void write(int step) {
      log.print("t=");
      log.print(Sim.now());
      own.write(' ');
      log.flush();
      log.println(Sim.nodeId());
      if (step == 100 && Sim.nodeId() == 1) {
        MILESTONES.add(new Milestone(Sim.now()));
      }
      if (step == failAt) {
        throw new IllegalStateException("blot");
      }
      if (step + 1 < STEPS) {
        Sim.after(1, this).write(step + 1);
      }
    }
  }

  @Model(main = "ChronicleMain")
  static class Chronicle {
    @Param int failAt = -1;

    @Global(at = "start")
    void build(World world) {
      Scribe.log = world.writer("log.txt");
      world.writer("empty.txt");
      Scribe.log.println("start");
      Scribe previous = null;
      for (int i = 0; i < NODES; i++) {
        Scribe scribe = world.add(new Scribe());
        scribe.own = world.writer("log.txt");
        scribe.next = previous;
        scribe.failAt = i == 2 ? failAt : -1;
        previous = scribe;
        Sim.after(0, scribe).write(0);
      }
      world.collect(Scribe.MILESTONES, row -> Scribe.log.println("milestone " + row.time()));
    }

    @Global(at = "end")
    void end() {
      Scribe.log.println("end");
      Scribe.log.close();
    }
  }

  private static List<String> expected(int steps) {
    List<String> lines = new ArrayList<>(List.of("start"));
    for (int step = 0; step < steps; step++) {
      for (int node = 0; node < NODES; node++) {
        lines.add("t=" + step + " " + node);
        if (step == 100 && node == 1) {
          lines.add("milestone 100");
        }
      }
    }
    if (steps == STEPS) {
      lines.add("end");
    }
    return lines;
  }

  private List<String> written() throws IOException {
    return Files.readAllLines(folder.resolve("log.txt"));
  }

  @OnEveryKernel
  void theFileIsInOrderOfTimeAndNode(Kernel kernel) throws IOException {
    assertThat(kernel.run(Chronicle.class, "--out", folder.toString()).output()).isEmpty();
    assertThat(written()).isEqualTo(expected(STEPS));
    assertThat(folder.resolve("empty.txt")).isEmptyFile();
  }

  @OnEveryKernel
  void withoutAFolderItGoesToStandardOutput(Kernel kernel) {
    assertThat(kernel.run(Chronicle.class).output().lines().toList()).isEqualTo(expected(STEPS));
  }

  @OnEveryKernel
  void theTextEndsAtTheTimeOfAFailure(Kernel kernel) throws IOException {
    assertThatThrownBy(
            () -> kernel.run(Chronicle.class, "--out", folder.toString(), "--fail-at", "3000"))
        .hasRootCauseMessage("blot");
    assertThat(written()).isEqualTo(expected(3_001));
  }

  @Test
  void ranksCutTheFileBackAndGoOnFromACheckpoint(@TempDir Path saved) throws IOException {
    Trial.of(Chronicle.class, "--out", folder, "--checkpoint-dir", saved, "--checkpoint-every 1ns");
    Trial resumed =
        Trial.onRanks(
            2, Chronicle.class, "--resume", Folders.checkpoints(saved).get(0), "--cut-threshold 0");
    assertThat(resumed.messages()).startsWith("note: resuming at 1ns");
    assertThat(written()).isEqualTo(expected(STEPS));
  }

  private static void printAllKinds(PrintWriter out) {
    for (long value : new long[] {0, -1, 9, 10, -10, 999_999_999_999_999_999L}) {
      out.println(value);
    }
    out.println(Long.MIN_VALUE);
    out.println(Long.MAX_VALUE);
    out.print(Integer.MIN_VALUE);
    out.print(1.5f);
    out.println(true);
    out.print((String) null);
    out.println(new char[] {'a', 'é'});
    out.append("xµs€", 1, 4).append('!').printf(Locale.ROOT, "%.2f%n", 0.5).println(List.of(1));
    "\uD83D\uDE00".chars().forEach(out::write);
  }

  @Test
  void eachMethodWritesWhatTheJdksDoes() throws IOException {
    StringWriter plain = new StringWriter();
    printAllKinds(new PrintWriter(plain));
    Kernel.SEQUENTIAL.run(
        world -> printAllKinds(world.writer("log.txt")), "--out", folder.toString());
    assertThat(Files.readString(folder.resolve("log.txt"))).isEqualTo(plain.toString());
  }

  @Test
  void textThatWouldBeLostIsRefused() {
    Kernel.SEQUENTIAL.run(Chronicle.class);
    assertThatThrownBy(() -> Scribe.log.println("late"))
        .hasMessageContaining("The writer of log.txt was used after its run");
    assertThatThrownBy(
            () ->
                Kernel.SEQUENTIAL.run(
                    world -> Scribe.log.println("stale"), "--out", folder.toString()))
        .hasMessageContaining("from an earlier run");
    assertThatThrownBy(() -> Kernel.SEQUENTIAL.run(world -> world.writer("../log.txt")))
        .cause()
        .hasMessageContaining("cannot name a result file");
  }
}
