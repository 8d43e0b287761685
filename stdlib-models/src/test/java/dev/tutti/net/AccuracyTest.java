package dev.tutti.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares completion times with those of ns-3 3.37 on the same files. */
class AccuracyTest {
  @TempDir Path out;

  private record Row(long bytes, long start, long time) {}

  private record Comparison(List<Row> ours, List<Row> reference) {
    void assertClose(ToDoubleFunction<List<Row>> figure, double percent) {
      assertThat(figure.applyAsDouble(ours))
          .isCloseTo(figure.applyAsDouble(reference), withinPercentage(percent));
    }
  }

  @Test
  void loneFlows() throws IOException {
    Comparison runs = compare("star-17", "lone-star", "dctcp", "2666p");
    for (int i = 0; i < runs.reference().size(); i++) {
      int flow = i;
      runs.assertClose(rows -> (double) rows.get(flow).time(), 1);
    }
  }

  @Test
  void incast() throws IOException {
    Comparison runs = compare("star-17", "incast-star", "dctcp", "2666p");
    runs.assertClose(rows -> mean(rows, 0, Long.MAX_VALUE), 5);
    runs.assertClose(AccuracyTest::lastEnd, 1);
  }

  @Test
  void webSearch() throws IOException {
    Comparison runs = compare("fat-tree-k4-10g", "websearch-k4", "dctcp", "2666p");
    runs.assertClose(rows -> mean(rows, 0, 100_000), 8);
    runs.assertClose(rows -> mean(rows, 100_000, 1_000_000), 8);
    runs.assertClose(rows -> mean(rows, 1_000_000, Long.MAX_VALUE), 8);
    runs.assertClose(AccuracyTest::smallFlowsTail, 15);
    runs.assertClose(AccuracyTest::lastEnd, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"newreno", "cubic"})
  void longFlowsThroughASmallBuffer(String transport) throws IOException {
    Comparison runs = compare("dumbbell-8", "long-dumbbell", transport, "200p");
    runs.assertClose(rows -> mean(rows, 0, Long.MAX_VALUE), 15);
    runs.assertClose(AccuracyTest::lastEnd, 10);
  }

  private Comparison compare(String topology, String flows, String transport, String buffer)
      throws IOException {
    Runs.run(
        Runs.workload(topology + ".topology.txt"),
        Runs.workload(flows + ".flows.txt"),
        "--transport=" + transport,
        "--buffer=" + buffer,
        "--out=" + out);
    List<Row> ours = read(out.resolve("flows.csv"));
    List<Row> reference = read(Runs.workload("ns3/" + flows + "." + transport + ".csv"));
    assertThat(ours.stream().map(Row::start))
        .isEqualTo(reference.stream().map(Row::start).toList());
    return new Comparison(ours, reference);
  }

  private static List<Row> read(Path csv) throws IOException {
    return Files.readAllLines(csv).stream()
        .skip(1)
        .map(line -> Stream.of(line.split(",", -1)).limit(6).mapToLong(Long::parseLong).toArray())
        .map(fields -> new Row(fields[3], fields[4], fields[5]))
        .toList();
  }

  private static LongStream times(List<Row> rows, long fromBytes, long toBytes) {
    return rows.stream()
        .filter(r -> r.bytes() >= fromBytes && r.bytes() < toBytes)
        .mapToLong(Row::time);
  }

  private static double mean(List<Row> rows, long fromBytes, long toBytes) {
    return times(rows, fromBytes, toBytes).average().orElseThrow();
  }

  private static double smallFlowsTail(List<Row> rows) {
    long[] sorted = times(rows, 0, 100_000).sorted().toArray();
    return (double) sorted[sorted.length * 99 / 100];
  }

  private static double lastEnd(List<Row> rows) {
    return rows.stream()
        .mapToDouble(row -> (double) (row.start() + row.time()))
        .max()
        .orElseThrow();
  }
}
