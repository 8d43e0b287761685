package dev.tutti.conformance.cluster.hoard;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;

/** Holds state in every place that is easy to leave behind. Each of them shows in the output. */
@Model
public class Hoard {
  record Kind(int weight) {}

  record Letter(Kind kind, List<Integer> route) {}

  static final Kind URGENT = new Kind(1);
  static final Map<Integer, Integer> PRICES = new HashMap<>();

  /** Only global events use it, so it need not move. */
  static final PrintWriter LOG = new PrintWriter(Writer.nullWriter());

  static String motto = "";
  static int factor;
  @Global static long[] weather = {0};

  static class Purse {
    long coins;

    @Handler
    void pay(int amount) {
      coins += amount;
    }
  }

  @Node
  static class Keeper {
    @Link(delay = "1us")
    Keeper next;

    final List<Integer> badges;
    final int[] shelves;
    final Purse purse = new Purse();
    final SplittableRandom dice;
    final Map<Integer, Integer> seen = new HashMap<>();
    final PriorityQueue<Integer> ties = new PriorityQueue<>(Comparator.comparingInt(n -> n % 3));
    final Alarm alarm = new Alarm(this::ring);
    final StringBuilder diary = new StringBuilder();
    LongUnaryOperator rule = sum -> sum + 1;
    Object oddity;
    long sum;

    Keeper(int id) {
      badges = List.of(id, id + 1, id + 2);
      shelves = new int[] {7 * id};
      dice = new SplittableRandom(id);
    }

    @Handler
    @SuppressWarnings("ReferenceEquality")
    void read(Letter letter) {
      int roll = dice.nextInt(100);
      seen.merge(roll, 1, Integer::sum);
      ties.add(roll);
      sum = rule.applyAsLong(sum) + next.badges.get(1) + next.shelves[0] + weather[0];
      sum += (letter.kind() == URGENT ? 1000 : 0) + PRICES.get(roll % 4) * factor + motto.length();
      rule = earlier -> earlier % 9973 + roll;
      alarm.set(Time.micros(9));
      Sim.after(Time.micros(3), purse).pay(roll);
      Sim.after(Time.micros(5), new Purse()).pay(roll);
      if (roll < 3) {
        Purse own = purse;
        Sim.requestGlobal(world -> own.coins *= 2);
      }
      if (letter.route().size() < 40) {
        letter.route().add(roll);
        next.read(new Letter(roll % 2 == 0 ? URGENT : new Kind(1), letter.route()));
      }
    }

    void ring() {
      diary.append(ties.poll()).append(seen.keySet());
    }
  }

  @Param boolean unmovable;
  private final List<Purse> purses = new ArrayList<>();

  @Global(at = "start")
  void build(World world) {
    motto = "waste not";
    factor = 3;
    weather = new long[] {0};
    for (int price = 0; price < 4; price++) {
      PRICES.put(price, 10 * price);
    }
    List<Keeper> keepers = new ArrayList<>();
    for (int id = 0; id < 6; id++) {
      keepers.add(world.add(new Keeper(id)));
      purses.add(keepers.get(id).purse);
    }
    for (int id = 0; id < keepers.size(); id++) {
      keepers.get(id).next = keepers.get((id + 1) % keepers.size());
      keepers.get(id).oddity = unmovable ? new PrintWriter(Writer.nullWriter()) : null;
      Sim.after(0, keepers.get(id)).read(new Letter(URGENT, new ArrayList<>()));
    }
  }

  @Global(every = "15us")
  void turn() {
    weather[0] += purses.get(1).coins;
    purses.get(2).coins++;
    LOG.println(weather[0]);
  }

  @Global(at = "end")
  void report(World world) {
    for (Keeper keeper : world.nodes(Keeper.class)) {
      System.out.println(
          keeper.sum + " " + purses.get(world.id(keeper)).coins + " " + keeper.diary);
    }
  }
}
