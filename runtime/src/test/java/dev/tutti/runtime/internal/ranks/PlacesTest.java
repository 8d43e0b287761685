package dev.tutti.runtime.internal.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.runtime.BadInputException;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where ranks go, and how a process learns that it is one. */
class PlacesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,b:2 | | a:1,b:2",
        "a,b | 5 | a:3,b:2",
        "a,b:2,c | 7 | a:3,b:2,c:2",
        "a:4,b:4 | 5 | a:4,b:1",
        "a,b,c | 2 | a:1,b:1"
      })
  void hostsWithoutACountShareTheRest(String hosts, Integer ranks, String expected) {
    OptionalInt wanted = ranks == null ? OptionalInt.empty() : OptionalInt.of(ranks);

    assertThat(
            HostList.place(hosts, wanted).stream()
                .map(host -> host.name() + ":" + host.ranks())
                .collect(Collectors.joining(",")))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a,", "-v", "a b", "a;b", "a:0", "a:x", "a:1,b:1"})
  void badHostsAreRefused(String hosts) {
    assertThatThrownBy(() -> HostList.place(hosts, OptionalInt.of(3)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("--hosts");
  }

  @Test
  void onlyOneOfSeveralTasksThatCanReachTheOthersIsARank() {
    assertThat(Placement.in(Map.of("PMIX_RANK", "2", "SLURM_STEP_NUM_TASKS", "4")))
        .contains(new Placement(Placement.Starter.SLURM_PMIX, 2, 4));
    assertThat(Placement.in(Map.of("PMI_RANK", "0", "PMI_SIZE", "1"))).isEmpty();
    assertThat(Placement.in(Map.of("SLURM_PROCID", "0", "SLURM_NTASKS", "4"))).isEmpty();
    assertThat(Placement.in(Map.of("PMI_RANK", "0", "PMI_SIZE", "2", Placement.ALONE, "1")))
        .isEmpty();
  }
}
