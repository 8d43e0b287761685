package dev.tutti.runtime.internal.value;

/** The hashes behind fingerprints and random streams. Changing one changes every result. */
public final class Hashing {
  public static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private Hashing() {}

  /** Adds a word to a running hash. It is a bijection of either, so one changed word shows. */
  public static long fold(long hash, long word) {
    return Long.rotateLeft((hash ^ word) * GOLDEN, 29);
  }

  /** Spreads each bit over all others: SplitMix64's finalizer. */
  public static long mix(long word) {
    long mixed = (word ^ (word >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }
}
