package dev.tutti.runtime.internal.record;

/** Something besides text that must come out in order: a table's row, or a request. */
public record Note(long time, int node, Object content) {}
