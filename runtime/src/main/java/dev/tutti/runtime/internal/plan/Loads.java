package dev.tutti.runtime.internal.plan;

import dev.tutti.runtime.internal.topology.LinkGraph;
import dev.tutti.runtime.internal.topology.Partition;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The events that some places run, and send to one another. They are nodes, LPs or ranks. */
final class Loads {
  final double[] work;
  final IntArrayList from = new IntArrayList();
  final IntArrayList to = new IntArrayList();
  final DoubleArrayList events = new DoubleArrayList();

  Loads(double[] work) {
    this.work = work;
  }

  /** Takes one event for each node, and one over each link. */
  static Loads bare(LinkGraph graph) {
    Loads loads = new Loads(new double[graph.nodeCount()]);
    Arrays.fill(loads.work, 1);
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      loads.work[graph.to(edge)]++;
      loads.addTraffic(graph.from(edge), graph.to(edge), 1);
    }
    return loads;
  }

  /** Links have no meters, so a node's events are taken to go to its busiest neighbours most. */
  static Loads measured(LinkGraph graph, double[] sends) {
    double[] around = new double[sends.length];
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      around[graph.from(edge)] += 1 + sends[graph.to(edge)];
    }
    Loads loads = new Loads(sends);
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      int sender = graph.from(edge);
      int target = graph.to(edge);
      loads.addTraffic(sender, target, sends[sender] * (1 + sends[target]) / around[sender]);
    }
    return loads;
  }

  void addTraffic(int sender, int target, double count) {
    if (sender != target && count > 0) {
      from.add(sender);
      to.add(target);
      events.add(count);
    }
  }

  double total() {
    return Arrays.stream(work).sum();
  }

  Loads byLp(Partition partition) {
    Loads grouped = new Loads(new double[partition.lpCount()]);
    grouped.add(this, 1, partition::lpOf);
    return grouped;
  }

  /** Adds other loads, so scaled that they come to this share of these. */
  Loads plus(Loads other, double share) {
    Loads sum = new Loads(new double[work.length]);
    sum.add(this, 1, place -> place);
    sum.add(other, share * total() / other.total(), place -> place);
    return sum;
  }

  private void add(Loads other, double factor, IntUnaryOperator placeOf) {
    for (int place = 0; place < other.work.length; place++) {
      work[placeOf.applyAsInt(place)] += factor * other.work[place];
    }
    for (int i = 0; i < other.events.size(); i++) {
      addTraffic(
          placeOf.applyAsInt(other.from.getInt(i)),
          placeOf.applyAsInt(other.to.getInt(i)),
          factor * other.events.getDouble(i));
    }
  }

  /** Returns each rank's part, given each place's rank. */
  Share[] shares(int[] rankOf, int ranks) {
    double[] load = new double[ranks];
    double[] outgoing = new double[ranks];
    for (int place = 0; place < work.length; place++) {
      load[rankOf[place]] += work[place];
    }
    for (int i = 0; i < events.size(); i++) {
      int rank = rankOf[from.getInt(i)];
      if (rank != rankOf[to.getInt(i)]) {
        outgoing[rank] += events.getDouble(i);
      }
    }
    Share[] shares = new Share[ranks];
    Arrays.setAll(shares, rank -> new Share(load[rank], outgoing[rank]));
    return shares;
  }

  /** The events that a rank runs, and those that it sends to other ranks. */
  record Share(double load, double outgoing) {}
}
