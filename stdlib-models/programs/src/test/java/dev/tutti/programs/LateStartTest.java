package dev.tutti.programs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Model;
import dev.tutti.net.Network;
import dev.tutti.net.topology.Topology;
import dev.tutti.programs.guests.Guest;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Simulation;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LateStartTest {
  @Model(main = "LateMain")
  static class Late {
    @Global(at = "start")
    void build(World world) {
      Network network = Network.on(Topology.named("star:hosts=2")).build(world);
      network.install(0, host -> host.startFlow(1, 1000));
      Programs programs = Programs.on(network).pathOf(Guest.class).build(world);
      String guest = Guest.class.getName();
      world.at(
          Time.seconds(5),
          () ->
              programs
                  .start(1, guest, "after", "3000", "4")
                  .onExit(status -> programs.start(1, guest, "say", "status " + status)));
    }
  }

  @Test
  void checkpointsFromBeforeAndAfterAProgramStartsBothResume(@TempDir Path folder)
      throws IOException {
    Result<Late> whole =
        Simulation.run(Late.class, "--checkpoint-dir=" + folder, "--checkpoint-every=2s");

    assertThat(whole.output()).isEqualTo("host1: woke after 3000\nhost1: status 4\n");
    try (Stream<Path> files = Files.list(folder)) {
      Path[] saved =
          files.filter(it -> it.toString().endsWith(".checkpoint")).sorted().toArray(Path[]::new);
      assertThat(saved).hasSizeGreaterThan(1);
      for (int i = 0; i < 2; i++) {
        Path copy = Files.createDirectory(folder.resolve("copy" + i));
        Files.copy(saved[i], copy.resolve(saved[i].getFileName()));
      }
    }
    for (int i = 0; i < 2; i++) {
      Result<Late> resumed = Simulation.run(Late.class, "--resume=" + folder.resolve("copy" + i));
      assertThat(resumed.output()).isEqualTo(whole.output());
      assertThat(resumed.fingerprint()).isEqualTo(whole.fingerprint());
    }
  }
}
