package dev.tutti.net.internal.monitor;

import dev.tutti.runtime.Table;

/** One device's share of a row of {@code timeline.csv}. */
record DeviceSample(
    long time,
    int node,
    long receivedBytes,
    int waiting,
    int longestQueue,
    long drops,
    long marks) {
  static final Table<DeviceSample> TABLE = Table.named("device samples", DeviceSample.class);
}
