package dev.tutti.conformance.random;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** Builds the {@link Scenario} of {@code --seed}, and meddles with it as it runs. */
@Model(main = "RandomMain")
class RandomModel {
  private static final int MEDDLINGS = 12;

  @Param(help = "give up the core now and then, so that threads interleave on any machine")
  boolean yielding;

  /** The one list through which any node reaches any other. */
  private final List<Actor> everyone = new ArrayList<>();

  private Swarm swarm;

  @Global(at = "start")
  void build(World world) {
    Scenario scenario = Scenario.of(world.seed());
    for (int i = 0; i < scenario.nodes(); i++) {
      everyone.add(world.add(new Actor(scenario, yielding)));
    }
    everyone.forEach(actor -> connect(world, scenario, actor));
    world.at(scenario.epoch(), () -> begin(world, scenario));
    // Unlike an end event, this runs after a failure too.
    world.onFinish(() -> System.out.println(Actor.SIGHTINGS.rows()));
  }

  @Global(at = "end")
  void report(World world) {
    System.out.println(world.nodes(Actor.class).stream().map(actor -> actor.state).toList());
    System.out.println(swarm == null ? "" : swarm.describe());
  }

  /** The global event that handlers ask for. */
  static void answer(World world, int asker) {
    Actor actor = (Actor) world.nodes(Object.class).get(asker);
    System.out.println(asker + " asked; at " + Sim.now() + " acts are " + Actor.ACTS.total());
    Sim.after(0, actor).word(Actor.STATES.total());
  }

  private void connect(World world, Scenario scenario, Actor actor) {
    RandomGenerator random = Sim.random();
    actor.log = world.writer("log.txt");
    actor.port.peer = newLink(world, scenario, actor);
    if (random.nextInt(3) > 0) {
      long delay = scenario.linkDelay(random);
      Actor target = targetFor(world, scenario, actor, delay);
      actor.wires.add(world.link(actor, target, delay));
      actor.wires.add(world.link(actor, target, delay));
    }
    actor.wires.add(newLink(world, scenario, actor));
    if (scenario.plainLinks()) {
      actor.next = anyone();
      for (Actor friend : List.of(actor.next, anyone(), anyone())) {
        actor.friends.add(friend);
        actor.sentTo.put(friend, world.id(friend));
        actor.contacts.put(new Actor.Contact(friend), world.id(friend));
      }
      actor.byKey.put(random.nextInt(2), targetFor(world, scenario, actor, 0));
      if (random.nextInt(100) < scenario.zeroDelayPercent()) {
        actor.twin = targetFor(world, scenario, actor, 0);
      }
      actor.everyone = scenario.sharedList() ? everyone : null;
    }
  }

  private Actor newLink(World world, Scenario scenario, Actor from) {
    long delay = scenario.linkDelay(Sim.random());
    return world.link(from, targetFor(world, scenario, from, delay), delay);
  }

  private Actor targetFor(World world, Scenario scenario, Actor from, long delay) {
    if (!scenario.clustered() || delay > scenario.grain() * (scenario.shortestLink() + 1)) {
      return anyone();
    }
    int inGroup = world.id(from) / 3 * 3 + Sim.random().nextInt(3);
    return everyone.get(Math.min(inGroup, everyone.size() - 1));
  }

  private void begin(World world, Scenario scenario) {
    RandomGenerator random = Sim.random();
    for (Actor actor : everyone) {
      Sim.after(0, actor).bare();
      Sim.after(scenario.grain() * random.nextInt(4), actor).word(1);
      Sim.after(scenario.grain() * random.nextInt(4), actor).word(2);
    }
    for (int i = 0; scenario.rewires() && i < MEDDLINGS; i++) {
      long offset = random.nextLong(40 * scenario.span());
      long onGrid = offset - offset % scenario.grain();
      world.at(Sim.now() + (random.nextBoolean() ? offset : onGrid), () -> meddle(world, scenario));
    }
    if (scenario.roams()) {
      swarm = new Swarm(world, scenario, everyone);
      swarm.begin();
    }
    if (scenario.periodic()) {
      // With no positive delay at all, a request would wait for millions of periods.
      Actor first = everyone.get(0);
      first.unused = world.link(first, first, scenario.span());
      long period = scenario.span() * (scenario.farEvents() ? 1_999 : 11) + random.nextInt(2);
      world.every(period, () -> System.out.println(Sim.now() + ": " + Actor.STATES.total()));
    }
  }

  private void meddle(World world, Scenario scenario) {
    RandomGenerator random = Sim.random();
    for (int i = 0; i < 3; i++) {
      Actor actor = anyone();
      actor.budget += 3;
      switch (random.nextInt(10)) {
        case 0 -> addNode(world, scenario);
        case 1 -> actor.wires.add(newLink(world, scenario, actor));
        case 2 -> actor.wires.clear();
        case 3 -> world.setDelay(actor, actor.port.peer, scenario.pause(random));
        case 4 -> world.takeDown(actor, actor.port.peer);
        case 5 -> everyone.forEach(each -> world.bringUp(each, each.port.peer));
        case 6 -> slowDownEverything(world, scenario);
        case 7 -> actor.port.alarm.cancel();
        case 8 -> replacePlainLinks(world, scenario, actor);
        default -> retire(actor);
      }
      Sim.after(scenario.pause(random), actor).deep(new Parcel(), Actor.STATES.total());
    }
  }

  private void addNode(World world, Scenario scenario) {
    Actor added = world.add(new Actor(scenario, yielding));
    everyone.add(added);
    connect(world, scenario, added);
    Sim.after(0, added).bare();
  }

  /** Lengthens the lookahead, and drops the short links that pending timers and parts may hold. */
  private void slowDownEverything(World world, Scenario scenario) {
    for (Actor actor : everyone) {
      actor.wires.clear();
      actor.twin = null;
      actor.port.peer = world.link(actor, anyone(), 4 * scenario.span());
    }
  }

  private void replacePlainLinks(World world, Scenario scenario, Actor actor) {
    if (scenario.plainLinks()) {
      actor.twin = actor.twin == null ? anyone() : null;
      actor.byKey.put(0, anyone());
      if (!scenario.sharedList()) {
        world.setDelay(actor, actor.next, scenario.linkDelay(Sim.random()));
      }
    }
  }

  /** Takes a node out of the shared list. */
  private void retire(Actor actor) {
    if (everyone.size() > 1) {
      everyone.remove(actor);
    }
  }

  private Actor anyone() {
    return everyone.get(Sim.random().nextInt(everyone.size()));
  }
}
