package dev.tutti.net.internal.tcp;

import java.util.Map;
import java.util.TreeMap;

/** The bytes of a stream that an app has spelled out, one in each character. The rest are zeros. */
final class Contents {
  /** By offset. Pieces may overlap, but one that starts later also ends later. */
  private final TreeMap<Long, String> pieces = new TreeMap<>();

  void put(long offset, String piece) {
    if (piece.isEmpty()) {
      return;
    }
    long end = offset + piece.length();
    Map.Entry<Long, String> before = pieces.floorEntry(offset);
    if (before != null && end(before) >= end) {
      return;
    }
    for (Map.Entry<Long, String> next = pieces.ceilingEntry(offset);
        next != null && end(next) <= end;
        next = pieces.ceilingEntry(offset)) {
      pieces.remove(next.getKey());
    }
    pieces.put(offset, piece);
  }

  /** Returns the bytes of a range, less any zeros at its end that no piece holds. */
  String slice(long start, long end) {
    if (pieces.isEmpty()) {
      return "";
    }
    Map.Entry<Long, String> piece = pieces.floorEntry(start);
    if (piece != null && end(piece) >= end) {
      long offset = piece.getKey();
      return piece.getValue().substring((int) (start - offset), (int) (end - offset));
    }
    StringBuilder slice = new StringBuilder();
    for (piece = piece == null ? pieces.firstEntry() : piece;
        piece != null && piece.getKey() < end;
        piece = pieces.higherEntry(piece.getKey())) {
      long offset = piece.getKey();
      long from = Math.max(offset, start + slice.length());
      long to = Math.min(end, end(piece));
      if (from < to) {
        slice.setLength((int) (from - start));
        slice.append(piece.getValue(), (int) (from - offset), (int) (to - offset));
      }
    }
    return slice.toString();
  }

  void removeBelow(long offset) {
    while (!pieces.isEmpty() && end(pieces.firstEntry()) <= offset) {
      pieces.pollFirstEntry();
    }
  }

  private static long end(Map.Entry<Long, String> piece) {
    return piece.getKey() + piece.getValue().length();
  }
}
