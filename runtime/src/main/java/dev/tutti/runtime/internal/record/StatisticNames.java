package dev.tutti.runtime.internal.record;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Gives each name a small number for the life of the JVM, so that adding needs no look-up. */
public final class StatisticNames {
  public static final StatisticNames COUNTERS = new StatisticNames();
  public static final StatisticNames HISTOGRAMS = new StatisticNames();

  private final Map<String, Integer> indexes = new ConcurrentHashMap<>();
  private final AtomicInteger next = new AtomicInteger();

  private StatisticNames() {}

  public int indexOf(String name) {
    return indexes.computeIfAbsent(name, unused -> next.getAndIncrement());
  }

  SortedMap<String, Integer> sorted() {
    return new TreeMap<>(indexes);
  }
}
