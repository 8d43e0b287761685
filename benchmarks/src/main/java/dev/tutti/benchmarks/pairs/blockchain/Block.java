package dev.tutti.benchmarks.pairs.blockchain;

import dev.tutti.benchmarks.pairs.Draws;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A block of both versions. Nothing changes one, and miners know it by its identity. */
class Block {
  /** The mean time from one block to the next, in the whole network. */
  static final long INTERVAL = 15 * Draws.SECOND;

  private static final long PICOS_PER_BYTE = 500_000;

  final @Nullable Block parent;
  final int height;
  final long minted;
  final List<Transaction> transactions = new ArrayList<>();

  record Transaction(long id, int bytes) {}

  /** Makes the first block. */
  Block() {
    parent = null;
    height = 0;
    minted = 0;
  }

  Block(Block parent, long minted, SplittableRandom random) {
    this.parent = parent;
    this.height = parent.height + 1;
    this.minted = minted;
    for (int i = 0; i < 20; i++) {
      transactions.add(new Transaction(random.nextLong(), 250 + random.nextInt(10_000)));
    }
  }

  long transferTime() {
    long bytes = 0;
    for (Transaction transaction : transactions) {
      bytes += transaction.bytes();
    }
    return bytes * PICOS_PER_BYTE;
  }

  /** Returns whether this block is {@code other} or comes after it in one chain. */
  @SuppressWarnings("ReferenceEquality")
  boolean follows(Block other) {
    Block block = this;
    while (block != null && block.height > other.height) {
      block = block.parent;
    }
    return block == other;
  }
}
