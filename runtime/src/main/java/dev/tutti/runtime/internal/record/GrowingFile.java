package dev.tutti.runtime.internal.record;

import dev.tutti.runtime.ResultFile;
import dev.tutti.runtime.internal.folder.FileMark;
import dev.tutti.runtime.internal.folder.OutputFolder;
import dev.tutti.runtime.internal.folder.WriteFailure;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.CRC32C;

/** Holds no descriptor between flushes, so a run may have thousands of these. */
final class GrowingFile implements ResultFile {
  private static final int MOST_BUFFERED = 1 << 16;

  private final OutputFolder folder;
  private final String name;
  private byte[] buffer = {};
  private int buffered;

  /** How much is on the disk. */
  private long length;

  /** Whether there has been a write since the last flush. An empty one still makes the file. */
  private boolean pending;

  private boolean made;
  private CRC32C checksum = new CRC32C();

  /** Whether all that is on the disk would outlast a loss of power. */
  private boolean forced = true;

  /** Set when a write fails, after which the file gets no more: it would have a gap. */
  private boolean broken;

  GrowingFile(OutputFolder folder, String name) {
    this.folder = folder;
    this.name = name;
  }

  @Override
  public void write(byte[] bytes, int offset, int count) {
    Objects.checkFromIndexSize(offset, count, bytes.length);
    if (broken) {
      return;
    }
    if (buffered + count > buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.max(2 * buffer.length, buffered + count));
    }
    System.arraycopy(bytes, offset, buffer, buffered, count);
    buffered += count;
    pending = true;
    if (buffered >= MOST_BUFFERED) {
      flush();
    }
  }

  String name() {
    return name;
  }

  boolean isOnDisk() {
    return made || broken;
  }

  /** Forces what has been flushed to the disk, and says how much that is. */
  FileMark mark() {
    if (!forced) {
      try (RandomAccessFile file =
          new RandomAccessFile(folder.path().resolve(name).toFile(), "rw")) {
        file.getFD().sync();
      } catch (IOException e) {
        throw new WriteFailure(folder.path().resolve(name), e);
      }
      forced = true;
    }
    return new FileMark(name, made ? length : FileMark.UNMADE, checksum.getValue());
  }

  /** Goes on after the file's first bytes, which have this checksum. */
  void continueAfter(long kept, CRC32C checksumOfKept) {
    made = true;
    length = kept;
    checksum = checksumOfKept;
  }

  void flush() {
    if (!pending || broken || !folder.isOpen()) {
      return;
    }
    Path file = folder.path().resolve(name);
    try {
      if (!made) {
        folder.begin(name);
      }
      // Not a channel, which an interrupt would close.
      try (OutputStream out = new FileOutputStream(file.toFile(), length > 0)) {
        out.write(buffer, 0, buffered);
      }
    } catch (IOException e) {
      broken = true;
      throw new WriteFailure(file, e);
    }
    made = true;
    pending = false;
    forced = false;
    checksum.update(buffer, 0, buffered);
    length += buffered;
    buffered = 0;
  }
}
