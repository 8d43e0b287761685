package dev.tutti.programs.internal.host;

import dev.tutti.net.Host;
import dev.tutti.programs.internal.machine.Machine;
import dev.tutti.programs.internal.machine.ProgramFailure;
import dev.tutti.programs.internal.net.Bridge;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.Sim;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The part of a host that runs its computer, and carries out what the programs ask for. */
final class Driver {
  /** In measured picoseconds. */
  private static final double LONGEST_START = 5e12;

  final int address;
  private final Setup setup;

  /** Ended ones too, since only what a node still refers to goes back to the leader. */
  private final Map<Integer, Launch> launches = new TreeMap<>();

  private final Alarm alarm = new Alarm(this::drive);
  private @Nullable Bridge bridge;
  private boolean driving;
  private boolean starting;

  /** Up to when the machine has been run ahead, and when what it left for the network is due. */
  private long ranUntil;

  /** What the last {@link #pack} found. */
  Standing standing = Standing.none();

  /** The report of a spin or a deadlock, after which the host runs no more. */
  String breakdown = "";

  Driver(int address, Setup setup) {
    this.address = address;
    this.setup = setup;
  }

  void start(Launch launch, Host host) {
    if (bridge == null) {
      bridge = new Bridge(host, () -> computer().stack, this::drive);
    }
    launches.put(launch.number, launch);
    computer().start(launch.number, launch.mainClass, launch.arguments, Sim.random().nextLong());
    starting = setup.isRelativistic();
    alarm.set(0);
  }

  private Computer computer() {
    return Site.of(setup).computer(address);
  }

  private void drive() {
    if (driving || !breakdown.isEmpty()) {
      return;
    }
    Computer computer = computer();
    long now = Sim.now();
    driving = true;
    try {
      if (now >= ranUntil) {
        run(computer, Objects.requireNonNull(bridge), now);
      }
    } catch (ProgramFailure failure) {
      breakdown = String.valueOf(failure.getMessage());
      Sim.requestStop();
    } finally {
      driving = false;
    }
    for (News news = computer.takeNews(now); news != null; news = computer.takeNews(now)) {
      hear(news);
    }
    long work = now < ranUntil ? ranUntil : computer.machine.nextTime();
    long next = Math.min(work, computer.nextNewsTime());
    if (next == Machine.NEVER || !breakdown.isEmpty()) {
      alarm.cancel();
    } else if (!alarm.isSet() || alarm.time() != next) {
      alarm.set(next - now);
    }
  }

  private void run(Computer computer, Bridge network, long now) {
    Machine machine = computer.machine;
    long busyUntil = Math.max(now, machine.now());
    do {
      machine.run(now);
      network.carryOut(computer.stack);
    } while (machine.nextTime() <= now);
    if (starting) {
      starting = false;
      runAhead(computer, network, now);
    }
    if (machine.now() > busyUntil) {
      Warps.computesUntil(machine.now());
    }
  }

  /**
   * Runs new programs until they first wait or send, however long that computing takes. A server's
   * port is then open before a client that happens to start faster can find it closed.
   */
  private void runAhead(Computer computer, Bridge network, long now) {
    Machine machine = computer.machine;
    double longest = LONGEST_START / setup.dilation();
    while (machine.nextTime() <= machine.now() && (double) (machine.now() - now) < longest) {
      ranUntil = machine.now();
      machine.run(ranUntil);
      if (computer.stack.hasTraffic()) {
        return;
      }
      network.carryOut(computer.stack);
    }
  }

  private void hear(News news) {
    if (news instanceof News.Line line) {
      Output.print(address, line.bytes(), setup);
    } else if (news instanceof News.Exit exit) {
      Launch launch = Objects.requireNonNull(launches.get(exit.program()));
      launch.end(exit);
      if (launch.watched) {
        Setup run = setup;
        Sim.requestGlobal(world -> Session.announce(run, exit));
      }
    }
  }

  /** Copies in how the programs stand, if their computer is in this process. */
  void pack() {
    Computer computer = Site.find(setup, address);
    if (computer != null) {
      standing = computer.standing();
    }
  }
}
