package dev.tutti.runtime.internal.record;

import java.util.Map;
import java.util.function.UnaryOperator;

/** Statistics and notes on their way to another process, in which the names have other numbers. */
public final class Parcel {
  final Map<String, Long> counters;
  final Map<String, Samples> histograms;
  final NoteLog log;

  /** The names of the log's streams, by their numbers. */
  final String[] streams = Streams.names();

  Parcel(Map<String, Long> counters, Map<String, Samples> histograms, NoteLog log) {
    this.counters = counters;
    this.histograms = histograms;
    this.log = log;
  }

  /** Replaces each note that is no text. */
  public void replaceNotes(UnaryOperator<Note> replace) {
    log.notes.replaceAll(replace);
  }
}
