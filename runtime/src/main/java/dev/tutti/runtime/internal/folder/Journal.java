package dev.tutti.runtime.internal.folder;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A hidden file that a run locks, and in which it lists the files that it has begun. The system
 * drops the lock of a run that is killed, and the list tells the next run what it left.
 */
final class Journal {
  private static final String NAME = ".tutti-run";

  /** Closing a second descriptor of a file would drop this JVM's lock on it. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final RandomAccessFile file;

  private Journal(Path path, RandomAccessFile file) {
    this.path = path;
    this.file = file;
  }

  /** Empty if another run is writing the folder. */
  static Optional<Journal> lock(Path folder) throws IOException {
    Path path = folder.toRealPath().resolve(NAME);
    if (!HELD.add(path)) {
      return Optional.empty();
    }
    RandomAccessFile file = null;
    boolean locked = false;
    try {
      file = new RandomAccessFile(path.toFile(), "rw");
      Optional<Object> opened = keyOf(path);
      // A run that ended meanwhile has deleted the file that was opened.
      locked = tryLock(file) && opened.isPresent() && opened.equals(keyOf(path));
      return locked ? Optional.of(new Journal(path, file)) : Optional.empty();
    } finally {
      if (!locked) {
        if (file != null) {
          file.close();
        }
        HELD.remove(path);
      }
    }
  }

  private static Optional<Object> keyOf(Path path) throws IOException {
    try {
      Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
      return Optional.of(key == null ? path : key);
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  private static boolean tryLock(RandomAccessFile file) {
    try {
      return file.getChannel().tryLock() != null;
    } catch (IOException e) {
      // Some network file systems have no locks, and must still take results.
      return true;
    }
  }

  List<String> names() throws IOException {
    byte[] bytes = new byte[Math.toIntExact(file.length())];
    file.seek(0);
    file.readFully(bytes);
    return new String(bytes, StandardCharsets.UTF_8).lines().toList();
  }

  void clear() throws IOException {
    file.setLength(0);
  }

  void add(String name) throws IOException {
    file.write((name + "\n").getBytes(StandardCharsets.UTF_8));
  }

  /** Unlocks. The file stays only if it lists files that no summary does. */
  void close(boolean summarized) {
    try (file) {
      if (summarized || file.length() == 0) {
        Files.deleteIfExists(path);
      }
    } catch (IOException e) {
      System.err.println("warning: cannot remove " + path + ": " + e.getMessage());
    } finally {
      HELD.remove(path);
    }
  }
}
