package dev.tutti.conformance;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Waive;
import dev.tutti.runtime.Alarm;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/** A node that passes the compile-time checks, and that set-up code can fill with anything. */
@Node
class Holder {
  static class Stats {
    List<Integer> list = new ArrayList<>();
  }

  static class Tally {
    int count;
  }

  static class Part {
    Object home;
  }

  static final List<Integer> READ_BY_HANDLERS = new ArrayList<>();
  static final List<Integer> FOR_SET_UP = new ArrayList<>();

  Stats stats = new Stats();
  Tally tally = new Tally();
  List<Integer> log = new ArrayList<>();
  Map<String, int[]> bins = new HashMap<>();
  Integer[] slots = {};
  RandomGenerator random;
  Object anything;
  @Global List<Integer> settings = List.of();

  @Waive(check = "SharedState", reason = "Shows that the audit honours a waiver")
  Object excused;

  @Link(delay = "10ps")
  List<Holder> peers = new ArrayList<>();

  final Alarm alarm = new Alarm(() -> tally.count++);

  @Handler
  void change() {
    stats.list.add(READ_BY_HANDLERS.size() + settings.size());
    log.add(random.nextInt());
    bins.get("a")[0]++;
    bins.remove("b");
    slots[0] = 1;
    peers.remove(0);
    alarm.set(1);
  }
}
