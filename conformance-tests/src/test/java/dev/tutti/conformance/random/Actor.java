package dev.tutti.conformance.random;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Waive;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.Counter;
import dev.tutti.runtime.Histogram;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Table;
import dev.tutti.runtime.Time;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.random.RandomGenerator;

/**
 * Does random things on every event, until its budget is spent. All that it sends depends on the
 * order of all that it has received.
 */
@Node
class Actor {
  record Flat(long value, int node, double weight, boolean odd) {}

  record Contact(@Link(delay = "2ns") Actor peer) {}

  record Sighting(long time, int node, long state) {}

  static final Counter ACTS = Counter.named("random.acts");
  static final Counter STATES = Counter.named("random.states");
  static final Histogram WEIGHTS = Histogram.named("random.weights");
  static final Table<Sighting> SIGHTINGS = Table.named("sightings", Sighting.class);

  @Link final List<Actor> wires = new ArrayList<>();

  @Link(delay = "2ns")
  Actor next;

  @Link Actor twin;
  @Link Actor unused;

  @Link(delay = "3ns")
  List<Actor> everyone;

  @Link(delay = "1ns")
  final Map<Integer, Actor> byKey = new TreeMap<>();

  @Link(delay = "2ns")
  final Set<Actor> friends = new HashSet<>();

  @Link final Map<Actor, Integer> sentTo = new HashMap<>();
  final Map<Contact, Integer> contacts = new HashMap<>();

  final Port port = new Port(this);
  PrintWriter log;
  long state;
  int budget;

  private final Scenario scenario;
  private final boolean yielding;
  private final Alarm timeout = new Alarm(() -> act(7));
  private final Parcel parcel = new Parcel();
  private Alarm scheduled;

  Actor(Scenario scenario, boolean yielding) {
    this.yielding = yielding;
    this.scenario = scenario;
    budget = scenario.budget();
    parcel.inner = new Parcel();
  }

  @Handler
  void bare() {
    act(1);
  }

  @Handler
  void word(long value) {
    act(value);
  }

  @Handler
  void flat(Flat flat, short extra) {
    act(flat.value() + flat.node() + extra);
  }

  @Handler
  void deep(Parcel received, long value) {
    act(received.stamp(state) + value);
  }

  void act(long input) {
    state = Long.rotateLeft(state * 0x9E3779B97F4A7C15L, 23) + input + Sim.now();
    ACTS.add(1);
    STATES.add(state >> 24);
    WEIGHTS.add(Math.scalb((double) (state >> 20), (int) (state & 63) - 60));
    if (yielding && (state >> 40 & 31) == 0) {
      letOthersIn();
    }
    RandomGenerator random = Sim.random();
    for (int i = 1 + random.nextInt(2); i > 0 && budget > 0; i--) {
      budget--;
      switch (random.nextInt(10)) {
        case 0, 1 -> useTimer(random);
        case 2 -> sendToSelf(random);
        case 3 -> sendBurst();
        default -> send(random);
      }
      sometimes(random);
    }
  }

  /** Rounds here are so short that one thread would finish them before another has woken. */
  @Waive(check = "Nondeterminism", reason = "Yielding changes no state")
  @SuppressWarnings("ThreadPriorityCheck")
  private static void letOthersIn() {
    Thread.yield();
  }

  private void send(RandomGenerator random) {
    Actor link = anyLink(random);
    switch (random.nextInt(6)) {
      case 0 -> link.bare();
      case 1 -> link.word(state);
      case 2 -> link.flat(new Flat(state, Sim.nodeId(), state / 3.0, (state & 1) == 1), (short) 5);
      case 3 -> {
        Sim.after(scenario.pause(random), link).deep(parcel, state);
        parcel.stamp(state);
      }
      default -> Sim.after(scenario.pause(random), link).word(state);
    }
  }

  /** Ties within a link, and across the first two, which are parallel and used in reverse. */
  private void sendBurst() {
    for (int i = Math.min(2, wires.size()) - 1; i >= 0; i--) {
      wires.get(i).word(state + i);
    }
    port.peer.word(state);
    port.peer.bare();
  }

  private void sendToSelf(RandomGenerator random) {
    long pause = scenario.pause(random);
    switch (random.nextInt(3)) {
      case 0 -> Sim.after(pause, this).word(state);
      case 1 -> Sim.after(pause, port).transmit(state);
      default -> Sim.after(pause, new Courier(anyLink(random))).deliver(state);
    }
  }

  private void useTimer(RandomGenerator random) {
    long pause = scenario.pause(random);
    long captured = state;
    switch (random.nextInt(10)) {
      case 0, 1 -> timeout.set(pause);
      case 8 -> timeout.set(Long.MAX_VALUE);
      case 9 -> {
        port.alarm.set(Time.days(125));
        Sim.schedule(pause, port.alarm::cancel);
      }
      case 2 -> port.alarm.set(pause);
      case 3 -> timeout.cancel();
      case 4 -> scheduled = Sim.schedule(pause, () -> act(captured));
      case 5 -> {
        Actor link = anyLink(random);
        scheduled = Sim.schedule(pause, () -> link.word(captured));
      }
      case 6 -> {
        timeout.cancel();
        timeout.set(pause);
      }
      default -> {
        if (scheduled != null) {
          scheduled.cancel();
        }
      }
    }
  }

  private Actor anyLink(RandomGenerator random) {
    int kind = random.nextInt(8);
    if (kind == 0 && next != null) {
      return pickFriend(random);
    } else if (kind == 1 && twin != null) {
      return twin;
    } else if (kind == 2 && byKey.containsKey((int) (state & 1))) {
      return byKey.get((int) (state & 1));
    } else if (kind <= 4 && everyone != null) {
      return everyone.get(random.nextInt(everyone.size()));
    }
    return wires.isEmpty() ? port.peer : wires.get(random.nextInt(wires.size()));
  }

  /** Depends on the order of a set of links, and on finding links as keys. */
  private Actor pickFriend(RandomGenerator random) {
    Actor friend = random.nextBoolean() ? next : friends.iterator().next();
    friends.remove(friend);
    friends.add(friend);
    state += sentTo.merge(friend, 1, Integer::sum) + contacts.getOrDefault(new Contact(friend), -1);
    return friend;
  }

  private void sometimes(RandomGenerator random) {
    int node = Sim.nodeId();
    int luck = random.nextInt(1000);
    if (luck < 30 && scenario.prints()) {
      System.out.print(node + " at ");
      log.print(Sim.now());
      log.flush();
      System.out.println(": " + state);
    } else if (luck < 50 && scenario.prints()) {
      SIGHTINGS.add(new Sighting(Sim.now(), node, state));
    } else if (luck >= 990 && scenario.requests()) {
      Sim.requestGlobal(world -> RandomModel.answer(world, node));
    } else if (luck >= 500 && luck < 510 && scenario.fails() && budget < scenario.budget() / 2) {
      throw new IllegalStateException("state " + state);
    } else if (luck == 600 && scenario.asksToStop()) {
      Sim.requestStop();
    }
  }
}
