package dev.tutti.runtime.internal.record;

import java.util.Comparator;

/** Something that must come out in order: printed bytes, a table's row, or a request. */
public record Note(long time, int node, Object content) {
  /** A node's notes of one time are all on one thread, so a stable sort keeps their order. */
  static final Comparator<Note> ORDER =
      Comparator.comparingLong(Note::time).thenComparingInt(Note::node);
}
