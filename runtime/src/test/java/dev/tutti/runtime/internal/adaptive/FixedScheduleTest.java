package dev.tutti.runtime.internal.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FixedScheduleTest {
  @Test
  void aThreadNeverTakesAnothersPart() {
    Schedule schedule = new FixedSchedule(new int[] {0, 1, 2, 3}, 2);
    schedule.plan(new long[] {0b1011});
    assertThat(List.of(schedule.claim(0), schedule.claim(0), schedule.claim(0)))
        .containsExactly(0, 1, Schedule.DONE);
    assertThat(schedule.awaitsOthers()).isTrue();
    assertThat(schedule.claim(1)).isEqualTo(3);
    assertThat(schedule.awaitsOthers()).isFalse();
  }
}
