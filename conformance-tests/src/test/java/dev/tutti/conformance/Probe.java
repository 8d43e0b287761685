package dev.tutti.conformance;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.List;

/** A node that notes what it hears, as {@code text@picoseconds}, and passes things on. */
@Node
class Probe {
  final List<String> heard = new ArrayList<>();

  @Link(delay = "10ps")
  Probe next;

  @Link(delay = "10ps")
  List<Probe> peers = new ArrayList<>();

  int mark;

  /** Adds {@code count} probes, of which each has a link to the one after it. */
  static List<Probe> chain(World world, int count) {
    List<Probe> probes = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      probes.add(world.add(new Probe()));
      if (i > 0) {
        probes.get(i - 1).next = probes.get(i);
      }
    }
    return probes;
  }

  static List<String> heardBy(Result<?> result, int index) {
    return result.nodes(Probe.class).get(index).heard;
  }

  @Handler
  void hear(String text) {
    heard.add(text + "@" + Sim.now());
  }

  @Handler
  void forward(String text) {
    next.hear(text);
  }

  @Handler
  void tellPeer(int index, String text) {
    peers.get(index).hear(text);
  }

  @Handler
  void tellPeers(String text) {
    peers.forEach(peer -> peer.hear(text));
  }

  @Handler
  void print(String text) {
    System.out.println(text);
  }

  @Handler
  void fail(String text) {
    throw new IllegalStateException(text);
  }
}
