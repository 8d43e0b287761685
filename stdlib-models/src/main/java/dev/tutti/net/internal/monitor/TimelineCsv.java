package dev.tutti.net.internal.monitor;

import dev.tutti.net.internal.CsvFile;
import dev.tutti.runtime.Time;

/** Sums the devices' samples of each time into a row of {@code timeline.csv}. */
final class TimelineCsv {
  static final String HEADER =
      "time_ps,period_ps,throughput_bps,waiting,longest_queue,drops,marks,running_flows";

  private final CsvFile csv;
  private long previousTime;
  private long time;
  private boolean pending;
  private long bytes;
  private long waiting;
  private int longestQueue;
  private long drops;
  private long marks;
  private long runningFlows;

  TimelineCsv(CsvFile csv, long start) {
    this.csv = csv;
    this.previousTime = start;
  }

  /**
   * Begins a sample. The row before it has waited until now, since the last sample of a run may
   * have the same time, and then belongs in it.
   */
  void beginSample(long sampleTime, long flows) {
    if (pending && sampleTime > time) {
      writeRow();
    }
    pending = true;
    time = sampleTime;
    runningFlows = flows;
    waiting = 0;
    longestQueue = 0;
  }

  void add(DeviceSample sample) {
    bytes += sample.receivedBytes();
    waiting += sample.waiting();
    longestQueue = Math.max(longestQueue, sample.longestQueue());
    drops += sample.drops();
    marks += sample.marks();
  }

  void finish() {
    csv.begin();
    if (pending) {
      writeRow();
    }
  }

  private void writeRow() {
    long period = time - previousTime;
    long rate = period == 0 ? 0 : Math.round((double) bytes * Byte.SIZE / Time.toSeconds(period));
    csv.add(time).add(period).add(rate).add(waiting).add(longestQueue);
    csv.add(drops).add(marks).add(runningFlows).endRow();
    previousTime = time;
    bytes = 0;
    drops = 0;
    marks = 0;
  }
}
