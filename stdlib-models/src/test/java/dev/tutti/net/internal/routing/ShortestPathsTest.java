package dev.tutti.net.internal.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.net.topology.Cable;
import dev.tutti.net.topology.Rate;
import dev.tutti.net.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds paths that were updated to paths that are worked out from nothing. */
class ShortestPathsTest {
  @Test
  void regularTopologiesFollowFailuresAndRecoveries() {
    for (String name :
        List.of("fat-tree:k=4", "fat-tree:k=6", "bcube:n=3,levels=2", "torus:rows=5,columns=4")) {
      flap(Topology.named(name), 150, new Random(name.length()));
    }
  }

  @Test
  void sparseGraphsFallApartAndJoinAgain() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      int nodes = 6 + random.nextInt(12);
      List<Cable> cables = new ArrayList<>();
      for (int i = nodes + random.nextInt(2 * nodes); i > 0; i--) {
        int a = random.nextInt(nodes);
        cables.add(cable(a, (a + 1 + random.nextInt(nodes - 1)) % nodes));
      }
      flap(new Topology(nodes, List.of(0, 1, 2), cables), 40, random);
    }
  }

  @Test
  void aFailureMayMakePathsLongerThanAByteCanCount() {
    int ring = 300;
    List<Cable> cables = new ArrayList<>();
    IntStream.range(0, ring).forEach(node -> cables.add(cable(node, (node + 1) % ring)));
    IntStream.range(0, 3).forEach(host -> cables.add(cable(ring + host, 7 * host)));
    flap(
        new Topology(ring + 3, IntStream.range(0, ring).boxed().toList(), cables),
        30,
        new Random(1));
  }

  @Test
  void aFailureLeavesTheTablesThatItDoesNotConcern() {
    Topology topology = Topology.named("fat-tree:k=8");
    LinkTable links = new LinkTable(topology);
    ShortestPaths before = links.paths();
    links.setUp(topology.cables().size() - 1, false);
    ShortestPaths after = links.paths();
    long changed =
        IntStream.range(0, topology.nodeCount())
            .filter(node -> !after.hasSameTable(before, node))
            .count();
    assertThat(changed).isBetween(2L, 40L);
  }

  private static Cable cable(int a, int b) {
    return new Cable(a, b, Rate.gbps(1), 1000);
  }

  private static void flap(Topology topology, int changes, Random random) {
    LinkTable links = new LinkTable(topology);
    List<Integer> down = new ArrayList<>();
    for (int change = 0; change < changes; change++) {
      links.paths();
      for (int i = random.nextInt(3); i >= 0; i--) {
        int link = random.nextInt(topology.cables().size());
        if (random.nextInt(6) < down.size()) {
          links.setUp(down.remove(random.nextInt(down.size())), true);
        } else if (links.isUp(link)) {
          links.setUp(link, false);
          down.add(link);
        }
      }
      assertThat(routes(topology, links.paths()))
          .isEqualTo(routes(topology, new ShortestPaths(topology, links.wiring(), null)));
    }
  }

  private static List<String> routes(Topology topology, ShortestPaths paths) {
    List<String> routes = new ArrayList<>(List.of(Arrays.toString(paths.directory())));
    for (int node = 0; node < topology.nodeCount(); node++) {
      NextHops table = paths.tableAt(node);
      for (int anchor = 0; table != null && anchor < table.groupOfAnchor.length; anchor++) {
        routes.add(node + ": " + Arrays.toString(table.groups[table.groupOfAnchor[anchor]]));
      }
    }
    return routes;
  }
}
