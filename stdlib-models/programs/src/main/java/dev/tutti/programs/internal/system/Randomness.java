package dev.tutti.programs.internal.system;

import dev.tutti.programs.internal.machine.Instance;
import dev.tutti.programs.internal.rewrite.StandIns.ForArgument;
import dev.tutti.programs.internal.rewrite.StandIns.ForClass;
import dev.tutti.programs.internal.rewrite.StandIns.ForInstance;
import dev.tutti.programs.internal.rewrite.StandIns.ForStatic;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.random.RandomGenerator;
import java.util.random.RandomGeneratorFactory;

/** Randomness that a program leaves unseeded, all of it drawn from the program's own seed. */
public final class Randomness {
  /** One serves all of a program's threads, since they take turns in a fixed order. */
  @ForClass(ThreadLocalRandom.class)
  public static final class Local extends Random {
    private static final long serialVersionUID = 1;

    private Local(long seed) {
      super(seed);
    }

    public static Local current() {
      return Instance.current().local(Local.class, unused -> new Local(seed()));
    }
  }

  private final SplittableRandom source;

  private Randomness(Instance instance) {
    source = new SplittableRandom(instance.seed());
  }

  static SplittableRandom source() {
    return Instance.current().local(Randomness.class, Randomness::new).source;
  }

  @ForArgument(of = {Random.class, SplittableRandom.class})
  public static long seed() {
    return source().nextLong();
  }

  @ForStatic(Math.class)
  public static double random() {
    return source().nextDouble();
  }

  /** Apart, since it has the name and parameters of {@link Randomness#random}. */
  public static final class Strict {
    private Strict() {}

    @ForStatic(StrictMath.class)
    public static double random() {
      return Randomness.random();
    }
  }

  @ForStatic(UUID.class)
  public static UUID randomUUID() {
    long version4 = (seed() & ~0xf000L) | 0x4000L;
    long variant2 = (seed() >>> 2) | Long.MIN_VALUE;
    return new UUID(version4, variant2);
  }

  @ForStatic(Collections.class)
  public static void shuffle(List<?> list) {
    Collections.shuffle(list, Local.current());
  }

  @ForStatic(RandomGenerator.class)
  public static RandomGenerator getDefault() {
    return create(RandomGeneratorFactory.getDefault());
  }

  @ForStatic(RandomGenerator.class)
  public static RandomGenerator of(String name) {
    return create(RandomGeneratorFactory.of(name));
  }

  @ForInstance
  public static RandomGenerator create(RandomGeneratorFactory<?> factory) {
    return factory.name().equals("SecureRandom")
        ? new SeededSecureRandom()
        : factory.create(seed());
  }
}
