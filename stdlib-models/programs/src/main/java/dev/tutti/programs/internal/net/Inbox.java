package dev.tutti.programs.internal.net;

import dev.tutti.net.Payload;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;

/** The bytes that have arrived on a stream and wait to be read. */
final class Inbox {
  private final ArrayDeque<Payload> pieces = new ArrayDeque<>(2);

  /** How much of the first piece has been read. */
  private int position;

  private int size;

  /** Copies a part of a payload, straight from its characters. */
  @SuppressWarnings("deprecation") // Each character is one byte, which is just what this is for.
  static void copy(Payload payload, int from, byte[] into, int offset, int length) {
    int spelled = Math.max(0, Math.min(length, payload.head().length() - from));
    if (spelled > 0) {
      payload.head().getBytes(from, from + spelled, into, offset);
    }
    Arrays.fill(into, offset + spelled, offset + length, (byte) 0);
  }

  static Payload payload(byte[] bytes, int offset, int length) {
    return new Payload(length, new String(bytes, offset, length, StandardCharsets.ISO_8859_1));
  }

  int size() {
    return size;
  }

  void add(Payload piece) {
    pieces.add(piece);
    size += (int) piece.size();
  }

  int read(byte[] into, int offset, int most) {
    int total = Math.min(most, size);
    for (int done = 0; done < total; ) {
      Payload piece = pieces.element();
      int count = Math.min(total - done, (int) piece.size() - position);
      copy(piece, position, into, offset + done, count);
      done += count;
      position += count;
      if (position == piece.size()) {
        pieces.remove();
        position = 0;
      }
    }
    size -= total;
    return total;
  }

  void clear() {
    pieces.clear();
    position = 0;
    size = 0;
  }
}
