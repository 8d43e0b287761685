package dev.tutti.net.internal.text;

import java.io.IOException;
import java.io.Reader;

/** Keeps a library's parser from taking in a whole file as one row. */
public final class RationedReader extends Reader {
  private final Reader source;
  private long taken;

  public RationedReader(Reader source) {
    this.source = source;
  }

  /** Allows another row. */
  public void renew() {
    taken = 0;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (taken > Rows.LONGEST_LINE) {
      throw new IOException("It is longer than " + Rows.LONGEST_LINE + " characters");
    }
    int count = source.read(buffer, offset, length);
    taken += Math.max(0, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
