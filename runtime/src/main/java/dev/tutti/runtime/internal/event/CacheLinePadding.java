package dev.tutti.runtime.internal.event;

/** Keeps a subclass's fields off the cache line of whatever lies before it in the heap. */
abstract class CacheLinePadding {
  int fillsTheHeader;
  long pad0;
  long pad1;
  long pad2;
  long pad3;
  long pad4;
  long pad5;
}
