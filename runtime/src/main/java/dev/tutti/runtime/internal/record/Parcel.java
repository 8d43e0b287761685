package dev.tutti.runtime.internal.record;

import java.util.List;
import java.util.Map;

/** Statistics and notes on their way to another process, in which the names have other numbers. */
public final class Parcel {
  final Map<String, Long> counters;
  final Map<String, Samples> histograms;
  public final List<Note> notes;

  Parcel(Map<String, Long> counters, Map<String, Samples> histograms, List<Note> notes) {
    this.counters = counters;
    this.histograms = histograms;
    this.notes = notes;
  }
}
