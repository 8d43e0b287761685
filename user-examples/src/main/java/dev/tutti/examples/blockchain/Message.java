package dev.tutti.examples.blockchain;

/** What miners send each other. Each message names its sender, so the receiver can answer. */
interface Message {
  Miner from();

  /** Asks to become a peer. */
  record Hello(Miner from) implements Message {}

  /** Tells of a block by its header, which the block's object stands for. */
  record Inventory(Miner from, Block block) implements Message {}

  record Request(Miner from, Block block) implements Message {}

  record Delivery(Miner from, Block block) implements Message {}
}
