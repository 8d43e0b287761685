package dev.tutti.examples.blockchain;

import org.jspecify.annotations.Nullable;

/**
 * Nothing changes a block, so all miners share it, and {@code ==} and sets work as in plain Java.
 */
class Block {
  final @Nullable Block parent;
  final Miner minter;
  final int height;
  final long minedAt;

  Block(@Nullable Block parent, Miner minter, long minedAt) {
    this.parent = parent;
    this.minter = minter;
    this.height = parent == null ? 0 : parent.height + 1;
    this.minedAt = minedAt;
  }
}
