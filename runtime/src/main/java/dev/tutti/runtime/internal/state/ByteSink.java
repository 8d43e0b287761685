package dev.tutti.runtime.internal.state;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Writes numbers in as few bytes as they need. {@link ByteSource} reads them. */
public final class ByteSink {
  private static final int LONGEST_NUMBER = 10;

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private int size;

  public ByteSink(OutputStream out) {
    this.out = out;
  }

  public void number(long value) {
    if (size + LONGEST_NUMBER > buffer.length) {
      flush();
    }
    // The sign goes last, so that small negative numbers are short too.
    long rest = value << 1 ^ value >> 63;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      buffer[size++] = (byte) (rest | 0x80);
    }
    buffer[size++] = (byte) rest;
  }

  /** Keeps every char, even half of a surrogate pair. */
  public void text(String text) {
    number(text.length());
    for (int i = 0; i < text.length(); i++) {
      number(text.charAt(i) - ByteSource.MIDDLE_OF_ASCII);
    }
  }

  /** Writes the bytes alone, without their number. */
  public void bytes(byte[] bytes) {
    for (int done = 0; done < bytes.length; ) {
      if (size == buffer.length) {
        flush();
      }
      int count = Math.min(bytes.length - done, buffer.length - size);
      System.arraycopy(bytes, done, buffer, size, count);
      size += count;
      done += count;
    }
  }

  /** Passes on what is buffered, without flushing the stream. */
  public void flush() {
    try {
      out.write(buffer, 0, size);
      size = 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
