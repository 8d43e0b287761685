package dev.tutti.runtime.internal.checkpoint;

import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** A stretch of a checkpoint's file, with its length before it and its checksum after it. */
record Section(Path file, long start, long length, int checksum) {
  private static final int BUFFER = 1 << 16;

  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  static void append(RandomAccessFile file, Content content) throws IOException {
    long head = file.getFilePointer();
    file.writeLong(0);
    // It shares the descriptor, so closing it would close the file.
    CheckedOutputStream out =
        new CheckedOutputStream(new FileOutputStream(file.getFD()), new CRC32C());
    content.writeTo(out);
    long end = file.getFilePointer();
    file.seek(head);
    file.writeLong(end - head - Long.BYTES);
    file.seek(end);
    file.writeInt((int) out.getChecksum().getValue());
  }

  /** Steps over the next section, whose bytes are not checked yet. */
  static Section next(Path path, RandomAccessFile file) throws IOException {
    long length = file.readLong();
    long start = file.getFilePointer();
    if (length < 0 || length > file.length() - start) {
      throw new EOFException();
    }
    file.seek(start + length);
    return new Section(path, start, length, file.readInt());
  }

  void verify() throws IOException {
    CheckedOutputStream out =
        new CheckedOutputStream(OutputStream.nullOutputStream(), new CRC32C());
    copyTo(out);
    if ((int) out.getChecksum().getValue() != checksum) {
      throw new IOException("it is damaged: a checksum is wrong");
    }
  }

  void copyTo(OutputStream out) throws IOException {
    try (InputStream in = open()) {
      byte[] buffer = new byte[BUFFER];
      for (long left = length; left > 0; ) {
        int count = in.read(buffer, 0, (int) Math.min(BUFFER, left));
        if (count < 0) {
          throw new EOFException();
        }
        out.write(buffer, 0, count);
        left -= count;
      }
    }
  }

  /** The stream does not end where the section does. */
  InputStream open() throws IOException {
    InputStream in = new FileInputStream(file.toFile());
    try {
      in.skipNBytes(start);
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }
}
