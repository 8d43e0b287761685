package dev.tutti.runtime.internal.event;

import java.util.Random;

/** {@link NodeRandom} for code that takes a {@link Random}. It has no state of its own. */
public final class JdkRandom extends Random {
  public static final JdkRandom INSTANCE = new JdkRandom();

  private static final long serialVersionUID = 1;

  private JdkRandom() {
    super(0);
  }

  @Override
  public synchronized void setSeed(long seed) {
    // The constructor of Random calls this.
    if (INSTANCE != null) {
      throw new UnsupportedOperationException(
          "The generator of Sim.jdkRandom() follows --seed, and takes no seed of its own");
    }
  }

  @Override
  protected int next(int bits) {
    return (int) (nextLong() >>> (Long.SIZE - bits));
  }

  @Override
  public void nextBytes(byte[] bytes) {
    NodeRandom.INSTANCE.nextBytes(bytes);
  }

  @Override
  public long nextLong() {
    return NodeRandom.INSTANCE.nextLong();
  }

  @Override
  public long nextLong(long bound) {
    return NodeRandom.INSTANCE.nextLong(bound);
  }

  @Override
  public long nextLong(long origin, long bound) {
    return NodeRandom.INSTANCE.nextLong(origin, bound);
  }

  @Override
  public int nextInt(int bound) {
    return NodeRandom.INSTANCE.nextInt(bound);
  }

  @Override
  public int nextInt(int origin, int bound) {
    return NodeRandom.INSTANCE.nextInt(origin, bound);
  }

  @Override
  public double nextDouble() {
    return NodeRandom.INSTANCE.nextDouble();
  }

  @Override
  public double nextDouble(double bound) {
    return NodeRandom.INSTANCE.nextDouble(bound);
  }

  @Override
  public double nextDouble(double origin, double bound) {
    return NodeRandom.INSTANCE.nextDouble(origin, bound);
  }

  @Override
  public float nextFloat(float bound) {
    return NodeRandom.INSTANCE.nextFloat(bound);
  }

  @Override
  public float nextFloat(float origin, float bound) {
    return NodeRandom.INSTANCE.nextFloat(origin, bound);
  }

  @Override
  public double nextExponential() {
    return NodeRandom.INSTANCE.nextExponential();
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // It keeps no second value.
  public double nextGaussian() {
    return NodeRandom.INSTANCE.nextGaussian();
  }

  @Override
  public double nextGaussian(double mean, double deviation) {
    return NodeRandom.INSTANCE.nextGaussian(mean, deviation);
  }
}
