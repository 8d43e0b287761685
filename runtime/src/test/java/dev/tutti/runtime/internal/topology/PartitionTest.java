package dev.tutti.runtime.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PartitionTest {
  @Test
  void cutsEveryLinkAtLeastAsSlowAsTheMedian() {
    LinkGraph graph = line(1, 5, 2, 9, 7);
    Partition partition = Partition.of(graph, graph.medianDelay());
    assertThat(graph.medianDelay()).isEqualTo(5);
    assertThat(groups(partition))
        .containsExactlyInAnyOrder(List.of(0, 1), List.of(2, 3), List.of(4), List.of(5));
    assertThat(partition.lookahead()).isEqualTo(5);
    // Two nodes, and the two links that lead to them.
    assertThat(partition.weights()[partition.lpOf(2)]).isEqualTo(4);
  }

  @Test
  void neverCutsALinkWithoutDelay() {
    LinkGraph graph = line(0, 0, 4, 0);
    Partition partition = Partition.of(graph, graph.medianDelay());
    assertThat(graph.medianDelay()).isZero();
    assertThat(groups(partition)).containsExactlyInAnyOrder(List.of(0, 1, 2), List.of(3, 4));
    assertThat(partition.lookahead()).isEqualTo(4);
  }

  @Test
  void aLowerThresholdGivesMoreLpsAndAShorterWindow() {
    Partition partition = Partition.of(line(1, 5, 2, 9, 7), 2);
    assertThat(partition.lpCount()).isEqualTo(5);
    assertThat(partition.lookahead()).isEqualTo(2);
  }

  @Test
  void aLinkInsideAnLpDoesNotShortenTheWindow() {
    LinkGraph graph =
        new LinkGraph(
            3, 5, new int[] {0, 1, 1, 2, 2}, new int[] {1, 0, 2, 1, 0}, new long[] {0, 3, 8, 8, 8});
    assertThat(Partition.of(graph, 1).lookahead()).isEqualTo(8);
  }

  @Test
  void noWindowOutlastsTheWaitOfARequest() {
    assertThat(Partition.of(line(1, 5, 2, 9, 7), 9).lookahead()).isEqualTo(5);
    assertThat(Partition.of(line(0, 0), 0).lookahead()).isEqualTo(1_000_000_000L);
    assertThat(Partition.of(LinkGraph.EMPTY, 0).lpCount()).isZero();
  }

  @Test
  void sharingAContainerBoundsTheWindowButNotTheMedian() {
    LinkGraph graph = new LinkGraph(3, 1, new int[] {0, 2}, new int[] {1, 0}, new long[] {9, 2});
    assertThat(graph.medianDelay()).isEqualTo(9);
    assertThat(Partition.of(graph, 1).lookahead()).isEqualTo(2);
  }

  @Test
  void neighboursGetNeighbouringNumbers() {
    // Two stars whose ids interleave: 0 with 2 and 4, and 1 with 3 and 5.
    LinkGraph graph =
        new LinkGraph(
            6, 4, new int[] {0, 1, 0, 1}, new int[] {2, 3, 4, 5}, new long[] {1, 1, 1, 1});
    Partition partition = Partition.of(graph, 1);
    assertThat(IntStream.of(0, 2, 4).map(partition::lpOf)).containsExactlyInAnyOrder(0, 1, 2);
  }

  private static LinkGraph line(long... delays) {
    int links = delays.length;
    int[] from = IntStream.range(0, links).toArray();
    return new LinkGraph(links + 1, links, from, IntStream.rangeClosed(1, links).toArray(), delays);
  }

  private static Collection<List<Integer>> groups(Partition partition) {
    return IntStream.range(0, partition.nodeCount())
        .boxed()
        .collect(Collectors.groupingBy(partition::lpOf))
        .values();
  }
}
