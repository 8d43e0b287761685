package dev.tutti.conformance.touch;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Changes a running overlay in many small ways, chosen by {@code --seed}. */
@Model(main = "ChurnMain")
class Churn {
  /** The kinds before this never need a walk of all nodes. */
  static final int CHEAP_KINDS = 24;

  static final int KINDS = 30;

  interface Control {
    void execute();
  }

  @Param int size = 60;
  @Param int events = 80;
  @Param int firstKind = 0;
  @Param int kinds = KINDS;

  @Param(help = "walk all nodes after every event")
  boolean whole;

  final Canary canary = new Canary();
  private final List<Peer> all = new ArrayList<>();
  private final List<Peer> directory = new ArrayList<>();
  private final Peer[] seeds = new Peer[4];
  private final Map<Integer, Peer> byKey = new HashMap<>();
  private final List<Peer> row = new ArrayList<>();
  private final List<Peer.Roamer> roamers = new ArrayList<>();
  private final List<Peer.Wire> wires = new ArrayList<>();
  private final List<Peer> links = new ArrayList<>();
  private final List<Peer> linkHolders = new ArrayList<>();
  private final List<Peer.Note> spare = new ArrayList<>();
  private final List<long[]> history = new ArrayList<>();
  private final Consumer<Peer> enlist = directory::add;

  @Global(at = "start")
  void build(World world) {
    world.add(canary);
    for (int i = 0; i < size; i++) {
      join(world);
    }
    for (int i = 0; i < 3; i++) {
      seeds[i] = any();
      byKey.put(i, any());
      row.add(any());
      roamers.add(world.add(new Peer.Roamer()));
    }
    for (int i = 0; i < events; i++) {
      spare.add(new Peer.Note());
      int kind = firstKind + Sim.random().nextInt(kinds);
      schedule(world, 1000 + 2000 * Sim.random().nextInt(events), () -> change(world, kind));
    }
  }

  private void schedule(World world, long time, Control control) {
    world.at(time, control::execute);
  }

  private void join(World world) {
    Peer peer = world.add(new Peer());
    all.add(peer);
    enlist.accept(peer);
    peer.next = any();
    peer.friends.add(any());
    peer.directory = directory;
    if (Sim.random().nextBoolean()) {
      peer.seeds = seeds;
      peer.byKey = byKey;
      peer.rows.add(row);
    }
    wire(peer);
    connect(world, peer);
    Sim.after(Sim.random().nextInt(5000), peer).hear(30, new Peer.Note());
  }

  private void wire(Peer peer) {
    Peer.Wire wire = new Peer.Wire();
    wire.to = any();
    peer.wires.add(wire);
    wires.add(wire);
  }

  private void connect(World world, Peer peer) {
    peer.fixed = world.link(peer, any(), 1000L * Sim.random().nextInt(12));
    links.add(peer.fixed);
    linkHolders.add(peer);
  }

  private void change(World world, int kind) {
    if (whole) {
      canary.forceFullWalk();
    }
    Peer peer = any();
    int link = Sim.random().nextInt(links.size());
    switch (kind) {
      case 0 -> join(world);
      case 1 -> peer.friends.add(any());
      case 2 -> System.out.println(peer.friends.remove(any()) + " " + (peer.next == any()));
      case 3 -> peer.next = any();
      case 4 -> directory.remove(peer);
      case 5 -> seeds[Sim.random().nextInt(seeds.length)] = peer;
      case 6 -> byKey.put(Sim.random().nextInt(4), peer);
      case 7 -> row.add(peer);
      case 8 -> wire(peer);
      case 9 -> connect(world, peer);
      case 10 ->
          world.setDelay(linkHolders.get(link), links.get(link), 500L * Sim.random().nextInt(30));
      case 11 -> world.takeDown(linkHolders.get(link), links.get(link));
      case 12 -> links.get(link).state += links.get(link).notes.size() + peer.state;
      case 13 -> System.out.println(links.get(link).next == peer);
      case 14 ->
          history.add(all.stream().mapToLong(each -> each.state + each.friends.size()).toArray());
      case 15 -> peer.notes.values().forEach(notes -> notes.add(new Peer.Note()));
      case 16 -> peer.latest.put(7, spare.remove(0));
      case 17 -> Sim.after(0, peer).hear(5, new Peer.Note());
      case 18 -> Collections.reverse(directory);
      case 19 -> peer.friends.addAll(List.of(any(), any()));
      case 20 -> byKey.values().removeIf(each -> each == seeds[0]);
      case 21 -> meet(world);
      case 22 -> retimeOwnLink(world, peer);
      case 23 -> peer.wires.clear();
      case 24 -> wires.get(Sim.random().nextInt(wires.size())).to = peer;
      case 25 -> moveNotes(peer, any());
      case 26 -> moveWire(peer, any());
      case 27 -> all.get(0).directory = all.get(0).directory == null ? directory : null;
      case 28 -> peer.friends = new ArrayList<>(any().friends);
      default -> peer.seeds = peer.seeds == null ? seeds : null;
    }
  }

  private void meet(World world) {
    Peer.Roamer roamer = world.add(new Peer.Roamer());
    Peer.Roamer host = roamers.get(Sim.random().nextInt(roamers.size()));
    host.known.add(roamer);
    roamers.add(roamer);
    world.setDelay(host, roamer, 1000L * Sim.random().nextInt(9));
    Sim.after(0, roamer).meet(host, 10);
  }

  private void retimeOwnLink(World world, Peer peer) {
    Peer.Wire wire = new Peer.Wire();
    wire.to = world.add(new Peer());
    peer.wires.add(wire);
    world.setDelay(peer, wire.to, 1000L * Sim.random().nextInt(12));
  }

  private static void moveNotes(Peer from, Peer to) {
    List<Peer.Note> notes = from.notes.remove(1);
    from.latest.clear();
    if (notes != null) {
      to.notes.put(1, notes);
    }
  }

  private static void moveWire(Peer from, Peer to) {
    if (!from.wires.isEmpty()) {
      to.wires.add(from.wires.remove(0));
    }
  }

  private Peer any() {
    return all.get(Sim.random().nextInt(all.size()));
  }
}
