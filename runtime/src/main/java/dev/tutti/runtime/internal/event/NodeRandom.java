package dev.tutti.runtime.internal.event;

import dev.tutti.runtime.internal.value.Hashing;
import java.util.random.RandomGenerator;

/**
 * SplitMix64 on the state of whichever node is running. The JDK's default methods have changed
 * between releases, so every distribution is spelled out here.
 */
public final class NodeRandom implements RandomGenerator {
  public static final NodeRandom INSTANCE = new NodeRandom();

  private NodeRandom() {}

  @Override
  public long nextLong() {
    NodeState node = Context.current().node;
    node.randomState += Hashing.GOLDEN;
    return Hashing.mix(node.randomState);
  }

  @Override
  public long nextLong(long bound) {
    return nextLong(0, bound);
  }

  @Override
  public long nextLong(long origin, long bound) {
    requireRange(origin < bound);
    long span = bound - origin;
    // Lemire's method: the high half of a product, drawn again in the rare biased case.
    long draw = nextLong();
    if (Long.compareUnsigned(draw * span, span) < 0) {
      long biased = Long.remainderUnsigned(-span, span);
      while (Long.compareUnsigned(draw * span, biased) < 0) {
        draw = nextLong();
      }
    }
    return origin + Math.multiplyHigh(draw, span) + ((draw >> 63) & span) + ((span >> 63) & draw);
  }

  @Override
  public int nextInt() {
    return (int) (nextLong() >>> 32);
  }

  @Override
  public int nextInt(int bound) {
    return (int) nextLong(0, bound);
  }

  @Override
  public int nextInt(int origin, int bound) {
    return (int) nextLong(origin, bound);
  }

  @Override
  public boolean nextBoolean() {
    return nextLong() < 0;
  }

  @Override
  public double nextDouble() {
    return (double) (nextLong() >>> 11) * 0x1p-53;
  }

  @Override
  public double nextDouble(double bound) {
    return nextDouble(0, bound);
  }

  @Override
  public double nextDouble(double origin, double bound) {
    requireRange(origin < bound && Double.isFinite(bound - origin));
    return Math.min(origin + nextDouble() * (bound - origin), Math.nextDown(bound));
  }

  @Override
  public float nextFloat() {
    return (float) (nextLong() >>> 40) * 0x1p-24f;
  }

  @Override
  public float nextFloat(float bound) {
    return nextFloat(0, bound);
  }

  @Override
  public float nextFloat(float origin, float bound) {
    return Math.min((float) nextDouble(origin, bound), Math.nextDown(bound));
  }

  @Override
  public double nextExponential() {
    return 0 - StrictMath.log(1 - nextDouble());
  }

  @Override
  public double nextGaussian() {
    return StrictMath.sqrt(2 * nextExponential()) * StrictMath.cos(2 * Math.PI * nextDouble());
  }

  @Override
  public double nextGaussian(double mean, double deviation) {
    if (deviation < 0) {
      throw new IllegalArgumentException("A standard deviation cannot be negative: " + deviation);
    }
    return mean + deviation * nextGaussian();
  }

  private static void requireRange(boolean holds) {
    if (!holds) {
      throw new IllegalArgumentException("The bound must be finite, and above the origin or 0");
    }
  }
}
