package app;

import dev.tutti.annotations.*;
import dev.tutti.runtime.*;
import java.util.*;

@Node
class Cell {
  static final Counter STEPS = Counter.named("steps");
  static final int[] COSTS = {1};
  static final int[] UNUSED = {1};

  @Link Cell next;
  final List<int[]> rows = new ArrayList<>();
  final List<Integer> fixed = new ArrayList<>();
  List<Integer> spare;
  int steps;
  int limit;

  @Handler
  void step() {
    steps += COSTS[0] + fixed.size() + limit;
    rows.get(0)[0]++;
    STEPS.add(1);
  }
}

@Model
class Watched {
  record Sample(long time, String note) {}

  final List<Long> totals = new ArrayList<>();
  final List<Sample> samples = new ArrayList<>();
  final Map<String, Integer> counts = new TreeMap<>();
  final StringBuilder log = new StringBuilder();
  final List<Cell> cells = new ArrayList<>();

  @Global(every = "1s")
  void quietPrinting(World world) {
    int sum = world.nodes(Cell.class).stream().mapToInt(cell -> cell.steps).sum();
    System.out.printf("%s: %d %d%n", Time.format(Sim.now()), sum, Cell.STEPS.total());
    System.err.println(cells.get(0).fixed);
  }

  @Global(every = "1s")
  void quietAppending() {
    totals.add(Cell.STEPS.total());
    samples.add(new Sample(Sim.now(), "at " + cells.size()));
    counts.merge("ticks", 1, Integer::sum);
    log.append(cells.get(0).steps).append('\n');
  }

  @Global(every = "1s")
  void quietNumbers() {
    cells.forEach(cell -> cell.limit++);
  }

  @Global(every = "1s")
  void storesList() {
    cells.get(0).spare = cells.get(1).fixed;
  }

  @Global(every = "1s")
  void addsRow(World world) {
    int[] row = {0};
    world.nodes(Cell.class).forEach(cell -> cell.rows.add(row));
  }

  @Global(every = "1s")
  void addsAllRows() {
    Collections.addAll(cells.get(0).rows, cells.get(1).rows.get(0));
  }

  @Global(every = "1s")
  void readsLink() {
    System.out.println(cells.get(0).next.steps);
  }

  @Global(every = "1s")
  void cutsLink() {
    cells.get(0).next = null;
  }

  @Global(every = "1s")
  void addsNode(World world) {
    world.add(new Cell());
  }

  @Global(at = "start")
  void plan(World world) {
    world.every(5, () -> totals.add(1L));
    world.every(5, () -> cells.get(0).spare = new ArrayList<>());
  }
}
