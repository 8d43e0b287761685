package dev.tutti.examples.backbone;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Model;
import dev.tutti.net.Fabric;
import dev.tutti.net.FlowResult;
import dev.tutti.net.Network;
import dev.tutti.net.routing.Rip;
import dev.tutti.net.topology.Cable;
import dev.tutti.net.topology.Rate;
import dev.tutti.net.topology.Topology;
import dev.tutti.net.traffic.Flow;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Seattle sends a small file to New York every 20 seconds, over a backbone shaped like Abilene. The
 * link from Denver to Kansas City fails for a while, and RIP finds the way through the south.
 */
@Model
public class Backbone {
  enum City {
    SEATTLE,
    SUNNYVALE,
    LOS_ANGELES,
    DENVER,
    HOUSTON,
    KANSAS_CITY,
    INDIANAPOLIS,
    ATLANTA,
    CHICAGO,
    WASHINGTON,
    NEW_YORK;

    int router() {
      return List.of(values()).indexOf(this);
    }

    int host() {
      return values().length + router();
    }
  }

  @Global(at = "start")
  void build(World world) {
    Network network = Network.on(topology()).routing(Rip.DEFAULT).build(world);
    List<Flow> flows = new ArrayList<>();
    for (int second = 0; second <= 120; second += 20) {
      flows.add(new Flow(City.SEATTLE.host(), City.NEW_YORK.host(), 1000, Time.seconds(second)));
    }
    network.addFlows(flows);

    Fabric fabric = network.fabric();
    int plains = fabric.linksBetween(City.DENVER.router(), City.KANSAS_CITY.router()).get(0);
    world.at(Time.seconds(20), () -> fabric.fail(plains));
    world.at(Time.seconds(90), () -> fabric.recover(plains));
    world.onFinish(() -> network.flows().forEach(Backbone::report));
  }

  private static void report(FlowResult result) {
    System.out.println(
        "sent at "
            + result.flow().start() / Time.seconds(1)
            + " s, took "
            + result.completionTime().orElseThrow() / Time.millis(1)
            + " ms");
  }

  private static Topology topology() {
    List<Cable> cables =
        new ArrayList<>(
            List.of(
                fibre(City.SEATTLE, City.SUNNYVALE, 6),
                fibre(City.SEATTLE, City.DENVER, 8),
                fibre(City.SUNNYVALE, City.LOS_ANGELES, 3),
                fibre(City.SUNNYVALE, City.DENVER, 8),
                fibre(City.LOS_ANGELES, City.HOUSTON, 11),
                fibre(City.DENVER, City.KANSAS_CITY, 4),
                fibre(City.HOUSTON, City.KANSAS_CITY, 5),
                fibre(City.HOUSTON, City.ATLANTA, 6),
                fibre(City.KANSAS_CITY, City.INDIANAPOLIS, 4),
                fibre(City.INDIANAPOLIS, City.ATLANTA, 3),
                fibre(City.INDIANAPOLIS, City.CHICAGO, 1),
                fibre(City.ATLANTA, City.WASHINGTON, 4),
                fibre(City.CHICAGO, City.NEW_YORK, 6),
                fibre(City.WASHINGTON, City.NEW_YORK, 2)));
    for (City city : City.values()) {
      cables.add(new Cable(city.host(), city.router(), Rate.gbps(1), Time.micros(10)));
    }
    int cities = City.values().length;
    return new Topology(2 * cities, IntStream.range(0, cities).boxed().toList(), cables);
  }

  private static Cable fibre(City a, City b, int millis) {
    return new Cable(a.router(), b.router(), Rate.gbps(10), Time.millis(millis));
  }
}
