package dev.tutti.runtime.internal.folder;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * How far a result file had got at a checkpoint.
 *
 * @param length {@link #UNMADE} if nothing had been written to it
 */
public record FileMark(String name, long length, long checksum) {
  public static final long UNMADE = -1;

  public FileMark {
    if (!OutputFolder.isName(name)) {
      throw new IllegalArgumentException("'" + name + "' cannot name a result file");
    }
  }

  /** Returns the checksum of a file's first bytes. Empty if it does not have so many. */
  public static Optional<CRC32C> checksumOf(Path file, long length) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    CRC32C checksum = new CRC32C();
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = new FileInputStream(file.toFile())) {
      for (long left = length; left > 0; ) {
        int count = in.read(buffer, 0, (int) Math.min(buffer.length, left));
        if (count < 0) {
          return Optional.empty();
        }
        checksum.update(buffer, 0, count);
        left -= count;
      }
      return Optional.of(checksum);
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
