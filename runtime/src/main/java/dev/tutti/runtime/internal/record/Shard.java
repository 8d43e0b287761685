package dev.tutti.runtime.internal.record;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's share of the statistics. Others read it only while every node is paused. */
public final class Shard {
  /** Keeps the counters a cache line away from other threads' data. */
  private static final int PADDING = 8;

  private final Recorder recorder;
  private long[] counters = {};
  private @Nullable Samples[] histograms = {};
  final List<Note> notes = new ArrayList<>();

  Shard(Recorder recorder) {
    this.recorder = recorder;
  }

  public Recorder recorder() {
    return recorder;
  }

  public void count(int counter, long amount) {
    if (counter + 2 * PADDING >= counters.length) {
      counters = Arrays.copyOf(counters, 2 * (counter + 2 * PADDING));
    }
    counters[PADDING + counter] += amount;
  }

  public void sample(int histogram, double value) {
    if (histogram >= histograms.length) {
      histograms = Arrays.copyOf(histograms, histogram + 1);
    }
    Samples samples = histograms[histogram];
    if (samples == null) {
      samples = new Samples();
      histograms[histogram] = samples;
    }
    samples.add(value);
  }

  public void note(long time, int node, Object content) {
    notes.add(new Note(time, node, content));
  }

  public boolean hasNotes() {
    return !notes.isEmpty();
  }

  long total(int counter) {
    return PADDING + counter < counters.length ? counters[PADDING + counter] : 0;
  }

  @Nullable Samples samples(int histogram) {
    return histogram < histograms.length ? histograms[histogram] : null;
  }
}
