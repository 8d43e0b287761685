package dev.tutti.conformance.checkpoint;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.ScratchFile;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Has every kind of state. relay.checkpoint is of this model, so its events must not change. */
@Model(main = "RelayMain")
class Relay {
  /** Names how many milliseconds of the wall clock each round of timekeeping takes. */
  static final String DAWDLE = "relay.dawdle";

  enum Quirk {
    NONE,
    HOLDS_A_THREAD,
    HOLDS_A_STRANGER,
    IS_HEAVY,
    RUNS_AGAIN_IN_AN_HOUR,
    SPINS
  }

  private static int rounds;

  @Param int legs = 400;
  @Param Quirk quirk = Quirk.NONE;

  @Param(help = "a file with the number of runners")
  String team = "";

  @Param(help = "a file that is read at the end")
  Path motto;

  Object held;
  private final List<Runner> runners = new ArrayList<>();
  private ScratchFile diary;

  @Global(at = "start")
  void build(World world) throws IOException, ReflectiveOperationException {
    System.out.println("0 set up");
    rounds = 0;
    int size = team.isEmpty() ? 3 : Integer.parseInt(Files.readString(Path.of(team)));
    for (int i = 0; i < size; i++) {
      runners.add(world.add(new Runner()));
    }
    for (int i = 0; i < size; i++) {
      runners.get(i).next = runners.get((i + 1) % size);
    }
    diary = new ScratchFile(Path.of("."));
    start();
    world.resultFile("closing.txt").ifPresent(file -> world.onFinish(() -> file.write("done\n")));
    switch (quirk) {
      case HOLDS_A_THREAD -> held = Thread.currentThread();
      case HOLDS_A_STRANGER ->
          held =
              Class.forName(getClass().getPackageName() + ".Stranger")
                  .getDeclaredConstructor()
                  .newInstance();
      case IS_HEAVY -> held = new byte[20 << 20];
      case RUNS_AGAIN_IN_AN_HOUR -> world.at(Time.seconds(3600), this::start);
      case SPINS -> world.at(Time.micros(150), this::spin);
      case NONE -> {}
    }
    if (quirk != Quirk.RUNS_AGAIN_IN_AN_HOUR) {
      world.every(Time.micros(25), this::keepTime);
    }
  }

  private void start() {
    Sim.after(0, runners.get(0)).take(legs);
  }

  private void spin() {
    System.err.println("spinning");
    Sim.after(0, runners.get(0)).spin();
  }

  private void keepTime() {
    System.out.println(Sim.now() + " round " + ++rounds);
    try {
      diary.write(diary.length(), new byte[] {(byte) runners.get(0).legs});
      Thread.sleep(Integer.getInteger(DAWDLE, 0));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @Global(at = "end")
  void report(World world) throws IOException {
    byte[] entries = new byte[(int) diary.length()];
    diary.read(0, entries);
    world.note(Runner.LAPS.rows().size() + " laps, " + rounds + " " + Arrays.toString(entries));
    world.note(motto == null ? "" : Files.readString(motto) + Files.readString(Path.of(team)));
  }
}
