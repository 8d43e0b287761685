package dev.tutti.runtime.internal.run;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The nanoseconds that Tutti's own work around global events has taken, and why. */
final class Overhead {
  long wiring;
  long audit;
  long partition;

  /** Whether the median delay had to be kept exact, for the handlers' requests. */
  boolean countsLinks;

  /** How often all nodes were walked, by the reason. */
  private final Map<String, Long> walks = new LinkedHashMap<>();

  /** Each of these adds the time since {@code began}, and returns the time now. */
  long addToWiring(long began) {
    long now = System.nanoTime();
    wiring += now - began;
    return now;
  }

  long addToAudit(long began) {
    long now = System.nanoTime();
    audit += now - began;
    return now;
  }

  long addToPartition(long began) {
    long now = System.nanoTime();
    partition += now - began;
    return now;
  }

  void walkedAll(String reason) {
    walks.merge(reason, 1L, Long::sum);
  }

  long total() {
    return wiring + audit + partition;
  }

  long walks() {
    return walks.values().stream().mapToLong(Long::longValue).sum();
  }

  Optional<Map.Entry<String, Long>> commonestReason() {
    return walks.isEmpty()
        ? Optional.empty()
        : Optional.of(Collections.max(walks.entrySet(), Map.Entry.comparingByValue()));
  }

  void clear() {
    wiring = 0;
    audit = 0;
    partition = 0;
  }
}
