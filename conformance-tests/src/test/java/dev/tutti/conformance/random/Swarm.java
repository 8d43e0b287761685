package dev.tutti.conformance.random;

import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The nodes of a random model whose references travel, and the global events that meddle with them.
 */
final class Swarm {
  static final long LONGEST_DELAY = Time.nanos(6);

  private final Roamer.Register register = new Roamer.Register();
  private final World world;
  private final Scenario scenario;
  private final List<Actor> actors;

  Swarm(World world, Scenario scenario, List<Actor> actors) {
    this.world = world;
    this.scenario = scenario;
    this.actors = actors;
  }

  void begin() {
    for (int i = 0; i < Math.min(20, scenario.nodes() + 1); i++) {
      join();
    }
    for (int i = 0; scenario.rewires() && i < 6; i++) {
      world.at(Sim.now() + Sim.random().nextLong(40 * scenario.span()), this::meddle);
    }
  }

  private void join() {
    Roamer added = world.add(new Roamer(scenario, register));
    register.all.add(added);
    added.region = Sim.random().nextInt(5);
    added.peers.add(anyone());
    added.near.add(anyone());
    added.actor = world.link(added, actors.get(0), scenario.span());
    anyone().peers.add(added);
    Sim.after(0, added).wake();
  }

  private void meddle() {
    Roamer one = anyone();
    Roamer other = anyone();
    one.budget += 5;
    switch (Sim.random().nextInt(7)) {
      case 0 -> join();
      case 1 -> world.takeDown(one, other);
      case 2 -> world.setDelay(one, other, Sim.random().nextLong(LONGEST_DELAY));
      case 3 -> world.setNodeDelay(Roamer.class, Sim.random().nextInt(4) * LONGEST_DELAY / 3);
      case 4 -> one.near.add(world.link(one, other, Time.nanos(1)));
      case 5 -> one.region++;
      default -> System.out.println(describe());
    }
    Sim.after(0, one).hear(new Messages.Announce(other, other.tip));
  }

  /** Counts the blocks by identity, and reads a node through one. */
  String describe() {
    Set<Messages.Block> blocks = new HashSet<>();
    List<Long> states = new ArrayList<>();
    for (Roamer each : register.all) {
      blocks.addAll(each.known);
      states.add(each.state + (each.tip == null ? 0 : each.tip.minter.state));
    }
    return blocks.size() + " blocks " + states;
  }

  private Roamer anyone() {
    return register.all.get(Sim.random().nextInt(register.all.size()));
  }
}
