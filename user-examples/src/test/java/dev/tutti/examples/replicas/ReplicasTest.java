package dev.tutti.examples.replicas;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.examples.replicas.service.Replica;
import dev.tutti.examples.replicas.service.Writer;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Simulation;
import dev.tutti.runtime.Time;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplicasTest {
  @Test
  void theServiceSurvivesAPartition() {
    Result<Replicas> result = Simulation.run(Replicas.class, "--threads", "1");

    assertThat(result.output().lines())
        .containsSubsequence(
            "minute 20: host0 is cut off",
            "host3: entry 20 goes to host1:7000 instead",
            "minute 40: host0 is back",
            "host1: found host0:7000",
            "host3: host0:7000 has all 60 entries",
            "host3: host1:7000 has all 60 entries",
            "host3: host2:7000 has all 60 entries")
        .anyMatch(line -> line.endsWith("the writer has ended with status 0"));
    assertThat(result.endTime()).isGreaterThan(Time.seconds(3600));
    assertThat(result.summary().get("programs_running")).isEqualTo(0L);
    assertThat(Simulation.run(Replicas.class, "--threads", "2").output())
        .isEqualTo(result.output());
  }

  @Test
  void theSameClassesRunOnLoopback(@TempDir Path folder) throws Exception {
    List<String> addresses = freeAddresses();
    List<Process> processes = new ArrayList<>();
    Path log = folder.resolve("log");
    try {
      for (int i = 0; i < addresses.size(); i++) {
        Collections.rotate(addresses, 1);
        processes.add(start(log, Replica.class, List.of("100"), addresses));
      }
      processes.add(start(log, Writer.class, List.of("5", "50"), addresses));
      for (Process process : processes) {
        assertThat(process.waitFor(60, TimeUnit.SECONDS)).as(Files.readString(log)).isTrue();
        assertThat(process.exitValue()).as(Files.readString(log)).isZero();
      }
    } finally {
      processes.forEach(Process::destroyForcibly);
    }
    assertThat(Files.readAllLines(log))
        .containsAll(addresses.stream().map(address -> address + " has all 5 entries").toList());
  }

  private static List<String> freeAddresses() throws IOException {
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    try (ServerSocket a = new ServerSocket(0, 1, loopback);
        ServerSocket b = new ServerSocket(0, 1, loopback);
        ServerSocket c = new ServerSocket(0, 1, loopback)) {
      return Stream.of(a, b, c)
          .map(socket -> "127.0.0.1:" + socket.getLocalPort())
          .collect(Collectors.toCollection(ArrayList::new));
    }
  }

  /** Starts a JVM that has nothing of Tutti on its class path. */
  private static Process start(Path log, Class<?> main, List<String> first, List<String> addresses)
      throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    File classes = new File(main.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> command =
        new ArrayList<>(List.of(java, "-cp", classes.toString(), main.getName()));
    command.addAll(first);
    command.addAll(addresses);
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
        .start();
  }
}
