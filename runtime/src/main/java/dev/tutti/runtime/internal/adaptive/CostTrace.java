package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.internal.topology.Partition;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Writes what each LP cost in each round, for replaying a schedule on more cores than there are.
 * The file is a series of 32-bit numbers. A partition is {@link #PARTITION}, the count of LPs, and
 * each one's weight and part. Each run of an LP is its number, nanoseconds and events, and {@link
 * #ROUND_END} follows a round's last.
 */
public final class CostTrace implements AutoCloseable {
  public static final int PARTITION = -1;
  public static final int ROUND_END = -2;

  private final Path file;
  private final DataOutputStream out;

  CostTrace(Path file) {
    this.file = file;
    try {
      out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
    } catch (IOException e) {
      throw new BadInputException("--cost-trace: cannot write " + file);
    }
  }

  void partition(Partition partition) {
    write(PARTITION, partition.lpCount());
    for (int lp = 0; lp < partition.lpCount(); lp++) {
      write(partition.weights()[lp], partition.parts()[lp]);
    }
  }

  void ran(int lp, long nanos, long events) {
    write(lp, (int) Math.min(Integer.MAX_VALUE, nanos), (int) Math.min(Integer.MAX_VALUE, events));
  }

  void roundEnded() {
    write(ROUND_END);
  }

  private void write(int... numbers) {
    try {
      for (int number : numbers) {
        out.writeInt(number);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write " + file, e);
    }
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write " + file, e);
    }
  }
}
