package dev.tutti.runtime.internal.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchedulerTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "3, 2", "4, 2", "5, 3", "1024, 10", "1025, 11"})
  void sortsEveryLogarithmOfTheLpCount(int lps, int period) {
    Scheduler scheduler = new Scheduler(40, lps, 1);
    long[] all = {(1L << 40) - 1};
    scheduler.plan(all);
    for (int round = 0; round < 40; round++) {
      scheduler.estimate(round, round + 1);
      scheduler.lookAhead();
      scheduler.plan(all);
      assertThat(scheduler.claim(0)).as("round %d", round).isEqualTo(round - round % period);
    }
  }

  @Test
  void handsOutTheLongestDueBundleFirst() {
    Scheduler scheduler = new Scheduler(5, 5, 1);
    estimate(scheduler, 20, 50, 10, 40, 30);
    scheduler.plan(new long[] {0b10111});
    assertThat(claims(scheduler, 0)).containsExactly(1, 4, 0, 2);
  }

  @Test
  void aSortLeavesTheRunningRoundAlone() {
    Scheduler scheduler = new Scheduler(3, 2, 1);
    long[] all = {0b111};
    estimate(scheduler, 3, 2, 1);
    scheduler.plan(all);
    estimate(scheduler, 1, 2, 3);
    assertThat(claims(scheduler, 0)).containsExactly(0, 1, 2);
    scheduler.plan(all);
    assertThat(claims(scheduler, 0)).containsExactly(2, 1, 0);
  }

  @Test
  void aThreadTakesItsOwnStretchAndThenTheLongestOfAnother() {
    Scheduler scheduler = new Scheduler(5, 5, 2);
    estimate(scheduler, 200, 400, 100, 300, 200);
    scheduler.plan(new long[] {0b11111});
    assertThat(claims(scheduler, 1)).containsExactly(3, 4, 2, 1, 0);
    assertThat(claims(scheduler, 0)).isEmpty();
  }

  @Test
  void racingThreadsClaimEachDueBundleOnce() {
    SplittableRandom random = new SplittableRandom(1);
    Scheduler scheduler = new Scheduler(192, 192, 7);
    for (int round = 0; round < 100; round++) {
      estimate(scheduler, random.longs(192, 0, 1L << random.nextInt(40)).toArray());
      long[] due = random.longs(3).toArray();
      scheduler.plan(due);
      Stream<Integer> claimed =
          IntStream.range(0, 7).parallel().boxed().flatMap(t -> claims(scheduler, t).stream());
      assertThat(claimed.sorted().toList())
          .isEqualTo(BitSet.valueOf(due).stream().boxed().toList());
    }
  }

  private static void estimate(Scheduler scheduler, long... costs) {
    for (int bundle = 0; bundle < costs.length; bundle++) {
      scheduler.estimate(bundle, costs[bundle]);
    }
    scheduler.lookAhead();
  }

  private static List<Integer> claims(Scheduler scheduler, int thread) {
    return IntStream.generate(() -> scheduler.claim(thread))
        .takeWhile(bundle -> bundle != Scheduler.DONE)
        .boxed()
        .toList();
  }
}
