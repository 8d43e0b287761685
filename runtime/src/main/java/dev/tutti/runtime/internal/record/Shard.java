package dev.tutti.runtime.internal.record;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One thread's share of the statistics. Others read it only while every node is paused. */
public final class Shard {
  /** Keeps the counters a cache line away from other threads' data. */
  private static final int PADDING = 8;

  /** Rows can wait, which spares the kernel a pause after every round. */
  private static final int MOST_WAITING_ROWS = 256;

  /** So can text, as long as it stays in the cache. */
  private static final int MOST_WAITING_BYTES = 1 << 17;

  private static final int MOST_WAITING_TEXTS = 1 << 12;

  private final Recorder recorder;
  private boolean isDue;
  private int mostWaitingBytes;

  /** Ample, since growing it late costs the handlers their compiled code. */
  private long[] counters = new long[128];

  private @Nullable Samples[] histograms = {};
  final NoteLog log = new NoteLog(false);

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
    samplesOf(histogram).add(value);
  }

  private Samples samplesOf(int histogram) {
    if (histogram >= histograms.length) {
      histograms = Arrays.copyOf(histograms, histogram + 1);
    }
    Samples samples = histograms[histogram];
    if (samples == null) {
      samples = new Samples();
      histograms[histogram] = samples;
    }
    return samples;
  }

  public void note(long time, int node, Object content) {
    log.note(new Note(time, node, content));
    isDue |= !(content instanceof TableKey.Row) || log.notes.size() >= MOST_WAITING_ROWS;
  }

  /** Returns the log, ready for text from this node at this time to this stream. */
  public NoteLog text(long time, int node, int stream) {
    log.begin(time, node, stream);
    if (log.length >= mostWaitingBytes || log.size >= MOST_WAITING_TEXTS) {
      isDue = true;
    }
    return log;
  }

  /** Returns whether there are notes that should be released before the next round. */
  public boolean hasNotes() {
    return isDue;
  }

  /** Comes when the log has been emptied, and says whether the next text may wait. */
  void released(boolean textMayWait) {
    isDue = false;
    mostWaitingBytes = textMayWait ? MOST_WAITING_BYTES : 0;
  }

  /** Takes in what another process has recorded. */
  public void add(Parcel parcel) {
    parcel.counters.forEach((name, total) -> count(StatisticNames.COUNTERS.indexOf(name), total));
    parcel.histograms.forEach(
        (name, values) -> samplesOf(StatisticNames.HISTOGRAMS.indexOf(name)).add(values));
    parcel.log.renumber(parcel.streams);
    log.addAll(parcel.log);
  }

  void clear() {
    Arrays.fill(counters, 0);
    Arrays.fill(histograms, null);
    log.clear();
  }

  void forget(int histogram) {
    if (histogram < histograms.length) {
      histograms[histogram] = null;
    }
  }

  long total(int counter) {
    return PADDING + counter < counters.length ? counters[PADDING + counter] : 0;
  }

  @Nullable Samples samples(int histogram) {
    return histogram < histograms.length ? histograms[histogram] : null;
  }
}
