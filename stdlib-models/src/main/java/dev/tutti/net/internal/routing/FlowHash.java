package dev.tutti.net.internal.routing;

import dev.tutti.net.Packet;

/** ECMP's choice among equally good ports. Changing it changes every result. */
final class FlowHash {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final long SCRAMBLE = 0xBF58476D1CE4E5B9L;

  private FlowHash() {}

  static long salt(long seed, int address) {
    return scramble(scramble(seed + GOLDEN) + (address + 1) * GOLDEN);
  }

  /** Returns a number below {@code count}, or 0 if that is 0. */
  static int pick(long salt, long envelope, int connection, int count) {
    long addresses = envelope & ~Packet.MAX_SIZE;
    long hash = scramble(addresses ^ (salt + connection * GOLDEN));
    return (int) (((hash >>> 32) * count) >>> 32);
  }

  /** Makes the upper half of the result depend on every bit. */
  private static long scramble(long bits) {
    long mixed = (bits ^ (bits >>> 32)) * SCRAMBLE;
    return (mixed ^ (mixed >>> 29)) * GOLDEN;
  }
}
