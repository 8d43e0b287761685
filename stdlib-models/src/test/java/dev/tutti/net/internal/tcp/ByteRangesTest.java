package dev.tutti.net.internal.tcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ByteRangesTest {
  @Test
  void behavesAsABitSet() {
    Random random = new Random(1);
    ByteRanges ranges = new ByteRanges();
    BitSet bits = new BitSet();
    for (int floor = 0; floor < 5000; floor += random.nextInt(4)) {
      ranges.removeBelow(floor);
      bits.clear(0, floor);
      int start = floor + random.nextInt(200);
      int end = start + random.nextInt(5);
      int before = bits.cardinality();
      bits.set(start, end);
      assertThat(ranges.add(start, end)).isEqualTo(bits.cardinality() - before);

      int probe = floor + random.nextInt(210);
      int next = bits.nextSetBit(probe);
      assertThat(ranges.nextPresent(probe)).isEqualTo(next < 0 ? Long.MAX_VALUE : next);
      assertThat(ranges.nextAbsent(probe)).isEqualTo(bits.nextClearBit(probe));
      assertThat(ranges.bytesFrom(probe)).isEqualTo(bits.get(probe, floor + 210).cardinality());
    }
  }
}
