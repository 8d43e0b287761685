package dev.tutti.examples.replicas;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Model;
import dev.tutti.examples.replicas.service.Replica;
import dev.tutti.examples.replicas.service.Writer;
import dev.tutti.net.Fabric;
import dev.tutti.net.Network;
import dev.tutti.net.topology.Rate;
import dev.tutti.net.topology.Star;
import dev.tutti.programs.Program;
import dev.tutti.programs.Programs;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;

/**
 * Three replicas take an entry a minute for an hour. The one that the writer uses is cut off for
 * twenty minutes, and catches up afterwards.
 */
@Model
public class Replicas {
  private static final int SWITCH = 4;

  @Global(at = "start")
  void build(World world) {
    Network network = Network.on(Star.of(4, Rate.mbps(100), Time.millis(5))).build(world);
    Programs programs = Programs.on(network).pathOf(Replica.class).build(world);
    String replica = Replica.class.getName();
    programs.start(0, replica, "30000", "host0:7000", "host1:7000", "host2:7000");
    programs.start(1, replica, "30000", "host1:7000", "host0:7000", "host2:7000");
    programs.start(2, replica, "30000", "host2:7000", "host0:7000", "host1:7000");
    Program writer =
        programs.start(
            3, Writer.class.getName(), "60", "60000", "host0:7000", "host1:7000", "host2:7000");
    writer.onExit(status -> say("the writer has ended with status " + status));

    Fabric fabric = network.fabric();
    int link = fabric.linksBetween(0, SWITCH).get(0);
    world.at(
        Time.parse("20min"),
        () -> {
          say("host0 is cut off");
          fabric.fail(link);
        });
    world.at(
        Time.parse("40min"),
        () -> {
          say("host0 is back");
          fabric.recover(link);
        });
  }

  private static void say(String news) {
    System.out.println("minute " + Sim.now() / Time.seconds(60) + ": " + news);
  }
}
