package dev.tutti.net.internal.flow;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RowStoreTest {
  @Test
  void rowsSurviveTheScratchFileWhichLeavesNoTrace(@TempDir Path folder) {
    RowStore store = new RowStore(folder);
    long[] expected = new long[100_000];
    Random random = new Random(1);
    for (int step = 0; step < 110_000; step++) {
      FlowRow row = new FlowRow(step < expected.length ? step : random.nextInt(expected.length));
      row.meanRtt = random.nextLong();
      expected[row.id] = row.meanRtt;
      store.put(row);
    }
    long[] found = new long[expected.length];
    Arrays.setAll(found, id -> store.get(id).meanRtt);
    assertThat(found).isEqualTo(expected);
    assertThat(folder).isEmptyDirectory();
  }
}
