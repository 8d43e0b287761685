package dev.tutti.net.topology;

import dev.tutti.runtime.Time;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The topologies that {@code --topology} builds by name, with their settings and defaults. */
enum Family {
  FAT_TREE,
  LEAF_SPINE,
  BCUBE,
  TORUS,
  DUMBBELL,
  STAR;

  static Optional<Family> named(String name) {
    return Arrays.stream(values())
        .filter(family -> family.label().equalsIgnoreCase(name.strip()))
        .findFirst();
  }

  static String labels() {
    return Arrays.stream(values()).map(Family::label).collect(Collectors.joining(", "));
  }

  private String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  Topology build(Settings settings) {
    Supplier<Topology> builder = read(settings);
    settings.requireNoOthers();
    return builder.get();
  }

  /** Leaves the building until later, so that a misspelt setting is refused first. */
  private Supplier<Topology> read(Settings settings) {
    Rate rate = settings.rate("rate", Rate.gbps(100));
    long delay = settings.time("delay", Time.micros(3));
    return switch (this) {
      case FAT_TREE -> {
        int k = settings.count("k", 8, 2, FatTree.LARGEST_K);
        int pods = settings.count("pods", k);
        double oversubscription = settings.ratio("oversubscription");
        yield () -> FatTree.of(k, pods, oversubscription, rate, delay);
      }
      case LEAF_SPINE -> {
        int leaves = settings.count("leaves", 8);
        int spines = settings.count("spines", 4);
        int hostsPerLeaf = settings.count("hosts-per-leaf", 16);
        Rate spineRate = settings.rate("spine-rate", rate);
        yield () -> LeafSpine.of(leaves, spines, hostsPerLeaf, rate, delay, spineRate);
      }
      case BCUBE -> {
        int n = settings.count("n", 8);
        int levels = settings.count("levels", 2);
        yield () -> BCube.of(n, levels, rate, delay);
      }
      case TORUS -> {
        int rows = settings.count("rows", 8);
        int columns = settings.count("columns", rows);
        yield () -> Torus.of(rows, columns, rate, delay);
      }
      case DUMBBELL -> {
        int pairs = settings.count("pairs", 8);
        Rate bottleneckRate = settings.rate("bottleneck-rate", rate);
        long bottleneckDelay = settings.time("bottleneck-delay", delay);
        yield () -> Dumbbell.of(pairs, rate, delay, bottleneckRate, bottleneckDelay);
      }
      case STAR -> {
        int hosts = settings.count("hosts", 16);
        yield () -> Star.of(hosts, rate, delay);
      }
    };
  }
}
