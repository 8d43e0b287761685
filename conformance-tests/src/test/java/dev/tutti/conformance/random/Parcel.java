package dev.tutti.conformance.random;

import java.util.ArrayList;
import java.util.List;

/** A mutable, nested argument. Its sender and its receiver both change it. */
final class Parcel {
  final List<Long> stamps = new ArrayList<>();
  final int[] counts = new int[2];
  String label = "";
  Parcel inner;

  long stamp(long value) {
    if (stamps.size() == 3) {
      stamps.remove(0);
    }
    stamps.add(value);
    counts[(int) (value & 1)]++;
    label = Long.toString(value & 0xFF);
    return stamps.hashCode() + counts[0] + (inner == null ? 0 : inner.stamp(value >> 1));
  }
}
