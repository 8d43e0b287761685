package dev.tutti.conformance.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes are killed, and resumed here, which is another working folder. */
class KillTest {
  private static final int SIGTERM_STATUS = 143;

  @TempDir Path folder;
  private Process process;

  private void start(int dawdle, String options) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-Xshare:auto", "-D" + Relay.DAWDLE + "=" + dawdle));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.add(Relay.class.getPackageName() + ".RelayMain");
    command.addAll(List.of(Trial.split(options, "--out out --checkpoint-dir saved")));
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("printed").toFile())
            .redirectError(folder.resolve("messages").toFile())
            .start();
  }

  @AfterEach
  void kill() throws InterruptedException {
    process.destroyForcibly().waitFor();
  }

  private void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      assertThat(process.isAlive()).as(read("messages")).isTrue();
      Thread.sleep(1);
    }
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  private List<Path> drafts() throws IOException {
    return Folders.list(folder.resolve("saved")).stream()
        .filter(file -> file.toString().endsWith(".part"))
        .toList();
  }

  private Trial resumeAndCompareWith(Trial plain) throws IOException {
    Trial resumed = Trial.of(Relay.class, "--resume", folder.resolve("saved"));
    assertThat(resumed.messages()).startsWith("note: resuming at").hasLineCount(1);
    assertThat(resumed.results()).isEqualTo(plain.results());
    assertThat(Folders.results(folder.resolve("out")))
        .isEqualTo(Folders.results(folder.resolve("plain")));
    return resumed;
  }

  @Test
  void aKillInTheMiddleOfWritingCostsNothing() throws Exception {
    start(20, "--quirk is-heavy --trace all --checkpoint-every 70us");
    await(() -> !Folders.checkpoints(folder.resolve("saved")).isEmpty() && !drafts().isEmpty());
    kill();
    resumeAndCompareWith(Trial.of(Relay.class, "--trace all --out", folder.resolve("plain")));
    assertThat(drafts()).isEmpty();
  }

  @Test
  void sigtermSavesTheStateBeforeTheClosingEvents() throws Exception {
    Path team = Files.writeString(folder.resolve("team.txt"), "5");
    Path motto = Files.writeString(folder.resolve("motto.txt"), "faster");
    start(200, "--kernel sequential --team team.txt --motto motto.txt");
    await(() -> read("printed").contains("round 2"));
    process.destroy();
    assertThat(process.waitFor()).isEqualTo(SIGTERM_STATUS);
    assertThat(read("messages")).contains("Interrupted", "RelayMain --resume saved");
    assertThat(read("out/closing.txt")).isEqualTo("done\n");

    Trial plain =
        Trial.of(Relay.class, "--team", team, "--motto", motto, "--out", folder.resolve("plain"));
    assertThat(read("printed") + resumeAndCompareWith(plain).printed()).isEqualTo(plain.printed());
  }

  @Test
  void aLoopThatIsBrokenOffIsNotSaved() throws Exception {
    start(0, "--quirk spins --checkpoint-every 100us");
    await(() -> read("messages").contains("spinning") && read("printed").contains("round 5"));
    // Until it is surely past the last pause.
    Thread.sleep(300);
    process.destroy();
    assertThat(process.waitFor()).isEqualTo(SIGTERM_STATUS);
    assertThat(read("messages")).contains("To go on from the checkpoint at 100us");
    assertThat(Folders.checkpoints(folder.resolve("saved"))).hasSize(1);
  }
}
