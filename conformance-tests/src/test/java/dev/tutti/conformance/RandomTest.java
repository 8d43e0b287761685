package dev.tutti.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.Distribution;
import dev.tutti.runtime.Histogram;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code Sim.random}. Its numbers are part of every result, so they may never change. */
class RandomTest {
  private static final List<String> PINNED =
      List.of(
          "-9080572566289094619 379456381 true",
          "136 -8",
          "705 4438035559286676179",
          "[0x1.68f4e539a05a2p-1, 0x1.11b66577380c2p2, -0x1.45aa2a1b91b8dp0]",
          "[0x1.fd5388p-3, 0x1.507e6p1, -0x1.81b812p0]",
          "[0x1.0170e71c648f9p-4, -0x1.435518cd03b6cp-2, 0x1.283564d08075ep3]",
          "[-12, -50, 42][39, 47, 24]");

  @Node
  static class Dice {
    private final RandomGenerator kept = Sim.random();
    long first;

    @Handler
    void roll() {
      first = kept.nextLong();
    }

    @Handler
    void printEveryKind() {
      RandomGenerator random = Sim.random();
      byte[] bytes = new byte[3];
      System.out.println(random.nextLong() + " " + random.nextInt() + " " + random.nextBoolean());
      System.out.println(random.nextInt(1000) + " " + random.nextInt(-9, -3));
      System.out.println(random.nextLong(1000) + " " + random.nextLong(Long.MIN_VALUE, 1L << 62));
      printBits(random.nextDouble(), random.nextDouble(5), random.nextDouble(-2, -1));
      printBits(random.nextFloat(), random.nextFloat(5), random.nextFloat(-2, -1));
      printBits(random.nextExponential(), random.nextGaussian(), random.nextGaussian(10, 2));
      random.nextBytes(bytes);
      System.out.println(Arrays.toString(bytes) + random.ints(3, 0, 100).boxed().toList());
    }

    /** In hexadecimal, since JDKs differ in how they print decimals. */
    private static void printBits(double... values) {
      System.out.println(Arrays.stream(values).mapToObj(Double::toHexString).toList());
    }
  }

  @Model(main = "DiceMain")
  static class OneDice {
    @Global(at = "start")
    void start(World world) {
      Sim.after(0, world.add(new Dice())).printEveryKind();
    }
  }

  @OnEveryKernel
  void everyKindOfNumberIsPinned(Kernel kernel) {
    assertThat(kernel.run(OneDice.class).output().lines()).isEqualTo(PINNED);
  }

  @Test
  void jdk25GivesTheSameNumbers(@TempDir Path scratch) throws Exception {
    String home = System.getProperty("tutti.jdk25", "");
    assumeTrue(!home.isEmpty(), "Set -Dtutti.jdk25 to the home of a JDK 25");
    assertThat(Jvm.run(home, scratch, "dev.tutti.conformance.DiceMain")).isEqualTo(PINNED);
  }

  @OnEveryKernel
  void aStreamDependsOnTheSeedAndTheIdAlone(Kernel kernel) {
    List<Long> three = firstDraws(kernel, 3, "5");
    assertThat(three).doesNotHaveDuplicates().startsWith(firstDraws(kernel, 1, "5").get(0));
    assertThat(firstDraws(kernel, 3, "6")).doesNotContainAnyElementsOf(three);
  }

  /** Global events draw too, and the last node draws first. */
  private static List<Long> firstDraws(Kernel kernel, int nodes, String seed) {
    Consumer<World> script =
        world -> {
          for (int i = 0; i < nodes; i++) {
            Sim.after(100L * (nodes - i) + Sim.random().nextInt(9), world.add(new Dice())).roll();
          }
        };
    return kernel.run(script, "--seed", seed).nodes(Dice.class).stream().map(d -> d.first).toList();
  }

  @Test
  void distributionsHaveTheirMoments() {
    Result<?> result =
        Kernel.SEQUENTIAL.run(
            world -> {
              RandomGenerator random = Sim.random();
              for (int i = 0; i < 100_000; i++) {
                double gaussian = random.nextGaussian();
                Histogram.named("squares").add(gaussian * gaussian);
                Histogram.named("exponential").add(random.nextExponential());
                Histogram.named("die").add((long) random.nextInt(1, 7));
              }
            });
    // Four standard errors, or a little more.
    assertThat(result.total(Histogram.named("squares")).mean()).isBetween(0.98, 1.02);
    assertThat(result.total(Histogram.named("exponential")).mean()).isBetween(0.98, 1.02);
    Distribution die = result.total(Histogram.named("die"));
    assertThat(die.mean()).isBetween(3.475, 3.525);
    assertThat(List.of(die.min(), die.max())).containsExactly(1.0, 6.0);
  }

  @Node
  static class Dealer {
    static final Random SHARED = Sim.jdkRandom();

    private final Random own = Sim.jdkRandom();

    @Handler
    void deal() {
      List<Integer> cards = new ArrayList<>(List.of(1, 2, 3, 4, 5, 6, 7, 8));
      Collections.shuffle(cards, SHARED);
      System.out.println(cards + " " + new BigInteger(80, own));
    }
  }

  @Model(main = "DealersMain")
  static class Dealers {
    @Global(at = "start")
    void start(World world) {
      for (int i = 0; i < 6; i++) {
        Sim.after(i % 2, world.add(new Dealer())).deal();
      }
    }
  }

  @OnEveryKernel
  void nodesMayShareTheJdksKindOfGenerator(Kernel kernel) {
    String output = kernel.run(Dealers.class).output();

    assertThat(output.lines()).hasSize(6).doesNotHaveDuplicates();
    assertThat(output).isEqualTo(Kernel.SEQUENTIAL.run(Dealers.class).output());
  }

  @Test
  void theJdksKindOfGeneratorGivesTheSameNumbers() {
    assertThat(drawsOf(Sim.jdkRandom())).isEqualTo(drawsOf(Sim.random()));
    assertThatThrownBy(() -> Sim.jdkRandom().setSeed(1)).hasMessageContaining("--seed");
  }

  private static List<Object> drawsOf(RandomGenerator random) {
    List<Object> draws = new ArrayList<>();
    Kernel.SEQUENTIAL.run(
        world -> {
          byte[] bytes = new byte[13];
          random.nextBytes(bytes);
          Collections.addAll(draws, Arrays.toString(bytes), random.nextInt(), random.nextBoolean());
          Collections.addAll(draws, random.nextInt(7), random.nextFloat(), random.nextGaussian());
          draws.add(random.ints(3).boxed().toList());
          draws.add(random.doubles(2).boxed().toList());
        });
    return draws;
  }

  @Test
  void anEmptyRangeIsRefused() {
    assertThatThrownBy(() -> Kernel.SEQUENTIAL.run(world -> Sim.random().nextInt(0)))
        .hasRootCauseInstanceOf(IllegalArgumentException.class);
  }
}
