package dev.tutti.runtime.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DivisionTest {
  private static final Machine PLAIN = Machine.of(1, 1);

  @Test
  void findsTheHalvesOfATorusWhoseNodesAreInNoOrder() {
    Loads torus = torus(16, 32);
    int[] ranks = divide(torus, List.of(PLAIN, PLAIN));
    assertThat(torus.shares(ranks, 2)).containsOnly(new Loads.Share(256 * 4, 2 * 16));
    assertThat(divide(torus, List.of(PLAIN, PLAIN))).isEqualTo(ranks);
  }

  @Test
  void aMachineTwiceAsFastGetsTwiceTheLoad() {
    Loads torus = torus(12, 24);
    Loads.Share[] shares = torus.shares(divide(torus, List.of(PLAIN, Machine.of(2, 1))), 2);
    assertThat(shares[1].load() / shares[0].load()).isCloseTo(2, within(0.15));
  }

  @Test
  void theLeaderOfFourGetsHalfAShare() {
    Loads torus = torus(14, 28);
    List<Machine> four = new Speeds(Collections.nCopies(4, PLAIN)).machines();
    Loads.Share[] shares = torus.shares(divide(torus, four), 4);
    assertThat(shares[0].load() / torus.total()).isCloseTo(1.0 / 7, within(0.02));
    assertThat(shares[3].load() / torus.total()).isCloseTo(2.0 / 7, within(0.02));
  }

  @Test
  void aCutThatCostsMoreThanItSavesIsNotMade() {
    List<Machine> farApart =
        List.of(PLAIN.withGigabits(0.01), Machine.of(1, 1.5).withGigabits(0.01));
    assertThat(divide(torus(8, 8), farApart)).containsOnly(1);
  }

  @Test
  void theCutIsLaidAroundPinnedLps() {
    Loads line = new Loads(new double[100]);
    IntStream.range(1, 100).forEach(lp -> join(line, lp - 1, lp));
    int[] pins = free(line);
    pins[0] = 1;
    pins[99] = 0;
    int[] ranks = Division.ranks(line, pins, List.of(PLAIN, PLAIN));
    assertThat(Arrays.copyOf(ranks, 50)).containsOnly(1);
    assertThat(Arrays.copyOfRange(ranks, 50, 100)).containsOnly(0);
  }

  @Test
  void thereMayBeMoreRanksThanLps() {
    int[] ranks = divide(new Loads(new double[] {1, 1}), Collections.nCopies(5, PLAIN));
    assertThat(ranks).doesNotHaveDuplicates();
  }

  @Test
  void theDistanceIsTheShareMovedTimesHowFar() {
    assertThat(Phases.distance(new double[] {2, 0, 0, 2}, new double[] {0, 0, 5, 5}))
        .isEqualTo(0.5 * 2 / 4);
    assertThat(Phases.distance(new double[] {1, 3}, new double[] {2, 6})).isZero();
  }

  @Test
  void aRankThatTakesLongerIsLearntToBeSlower() {
    Speeds speeds = new Speeds(List.of(PLAIN, PLAIN));
    for (int i = 0; i < 10; i++) {
      speeds.learn(new Loads(new double[] {100, 100}), new int[] {0, 1}, new double[] {7, 21});
    }
    List<Machine> learnt = speeds.machines();
    assertThat(learnt.get(0).speed() / learnt.get(1).speed()).isCloseTo(3, within(0.05));
    assertThat(List.of(speeds.haveShifted(), speeds.haveShifted())).containsExactly(true, false);
  }

  private static int[] divide(Loads loads, List<Machine> machines) {
    return Division.ranks(loads, free(loads), machines);
  }

  private static int[] free(Loads loads) {
    return IntStream.range(0, loads.work.length).map(lp -> Halves.FREE).toArray();
  }

  private static Loads torus(int rows, int columns) {
    List<Integer> ids = IntStream.range(0, rows * columns).boxed().collect(Collectors.toList());
    Collections.shuffle(ids, new Random(7));
    Loads loads = new Loads(new double[ids.size()]);
    for (int at = 0; at < ids.size(); at++) {
      join(loads, ids.get(at), ids.get((at + columns) % ids.size()));
      join(loads, ids.get(at), ids.get(at - at % columns + (at + 1) % columns));
    }
    return loads;
  }

  private static void join(Loads loads, int a, int b) {
    loads.addTraffic(a, b, 1);
    loads.addTraffic(b, a, 1);
    loads.work[a]++;
    loads.work[b]++;
  }
}
