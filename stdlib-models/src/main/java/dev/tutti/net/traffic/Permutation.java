package dev.tutti.net.traffic;

import dev.tutti.net.topology.Topology;
import dev.tutti.runtime.BadInputException;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Traffic in which each host sends to one other, and receives from one. */
public final class Permutation {
  private Permutation() {}

  /** Returns, for each of {@code count} places, another that no other place has. */
  public static int[] partners(int count, RandomGenerator random) {
    if (count < 2) {
      throw new BadInputException(
          "Generated traffic needs at least 2 hosts, and the topology has " + count);
    }
    // Sattolo's shuffle, which leaves nothing in its place.
    int[] partners = IntStream.range(0, count).toArray();
    for (int i = count - 1; i > 0; i--) {
      IntArrays.swap(partners, i, random.nextInt(i));
    }
    return partners;
  }

  /** Returns one flow from each host, to a partner drawn at random. */
  public static List<Flow> flows(
      Topology topology, long bytes, long start, RandomGenerator random) {
    int[] hosts = topology.hosts();
    int[] partners = partners(hosts.length, random);
    return IntStream.range(0, hosts.length)
        .mapToObj(i -> new Flow(hosts[i], hosts[partners[i]], bytes, start))
        .toList();
  }
}
