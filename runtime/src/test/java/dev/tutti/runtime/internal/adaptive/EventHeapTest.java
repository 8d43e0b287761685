package dev.tutti.runtime.internal.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventHeapTest {
  private record Key(long time, int sender, long order) {}

  @ParameterizedTest
  @ValueSource(longs = {1, 5, 1000, Long.MAX_VALUE})
  void eventsLeaveInOrderHoweverManyTie(long times) {
    Random random = new Random(times);
    EventHeap heap = new EventHeap();
    PriorityQueue<Key> expected =
        new PriorityQueue<>(
            Comparator.comparingLong(Key::time)
                .thenComparingInt(Key::sender)
                .thenComparingLong(Key::order));
    for (int step = 0; step < 20_000; step++) {
      boolean grows = step / 2500 % 2 == 0;
      if (expected.isEmpty() || random.nextInt(10) < (grows ? 7 : 2)) {
        Key key = new Key(random.nextLong(times), random.nextInt(3), step);
        expected.add(key);
        heap.add(key.time(), Header.origin(key.sender(), 0, 0), Header.address(step, step % 3, 0));
      } else {
        Key first = expected.remove();
        assertThat(heap.firstTime()).isEqualTo(first.time());
        int at = heap.first();
        assertThat(heap.remove()).isEqualTo(at);
        assertThat(Header.toEvent(heap, at).order()).isEqualTo(first.order());
        heap.free(at);
      }
      assertThat(heap.isEmpty()).isEqualTo(expected.isEmpty());
    }
  }
}
