package dev.tutti.conformance.touch;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.Sim;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Gossips over links of every kind, and prints their numbers, which are their hash codes. */
@Node
class Peer {
  static class Wire {
    @Link(delay = "4ns")
    Peer to;

    int used;
  }

  static class Note {
    int size;
  }

  /** Any node may hold one. */
  @Node(delay = "6ns")
  static class Roamer {
    @Link final Set<Roamer> known = new LinkedHashSet<>();

    @Handler
    void meet(Roamer other, int left) {
      known.add(other);
      List<Roamer> all = new ArrayList<>(known);
      if (left > 0) {
        all.get(Sim.random().nextInt(all.size())).meet(this, left - 1);
      }
    }
  }

  @Link(delay = "3ns")
  Peer next;

  @Link Peer fixed;

  @Link(delay = "2ns")
  List<Peer> friends = new ArrayList<>();

  @Link(delay = "5ns")
  List<Peer> directory;

  @Link(delay = "7ns")
  Peer[] seeds;

  @Link(delay = "8ns")
  Map<Integer, Peer> byKey;

  @Link(delay = "9ns")
  final List<List<Peer>> rows = new ArrayList<>();

  final List<Wire> wires = new ArrayList<>();
  final Map<Integer, List<Note>> notes = new TreeMap<>();
  final Map<Integer, Note> latest = new LinkedHashMap<>();
  long state;

  @Handler
  void hear(int left, Note note) {
    state = 31 * state + note.size++;
    notes.computeIfAbsent(left % 3, unused -> new ArrayList<>()).add(note);
    latest.put(left % 2, note);
    switch (Sim.random().nextInt(40)) {
      case 0 -> friends.clear();
      case 1 -> next = null;
      case 2 -> wires.clear();
      case 3 -> Sim.requestGlobal(world -> System.out.println("granted at " + Sim.now()));
      default -> {}
    }
    Peer to = pick(Sim.random().nextInt(8));
    if (left > 0 && to != null) {
      System.out.println(Sim.now() + ": " + Sim.nodeId() + " uses link " + to.hashCode());
      to.hear(left - 1, note);
    } else if (left > 0) {
      Sim.after(1000, this).hear(left - 1, note);
    }
  }

  private Peer pick(int kind) {
    return switch (kind) {
      case 0 -> next;
      case 1 -> fixed;
      case 2 -> anyOf(friends);
      case 3 -> anyOf(directory);
      case 4 -> seeds == null ? null : seeds[Sim.random().nextInt(seeds.length)];
      case 5 -> byKey == null ? null : byKey.get(Sim.random().nextInt(4));
      case 6 -> rows.isEmpty() ? null : anyOf(rows.get(0));
      default -> wires.isEmpty() ? null : use(wires.get(wires.size() - 1));
    };
  }

  private static Peer use(Wire wire) {
    wire.used++;
    return wire.to;
  }

  private static Peer anyOf(List<Peer> peers) {
    return peers == null || peers.isEmpty() ? null : peers.get(Sim.random().nextInt(peers.size()));
  }
}
