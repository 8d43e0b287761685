package dev.tutti.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import dev.tutti.runtime.internal.event.Dispatcher;
import dev.tutti.runtime.internal.event.Route;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How many words an event takes, and whether it has an attachment. */
class PackingTest {
  private static final String TYPES =
      """
      enum Color { RED, GREEN, BLUE }
      record Small(int a, short b, Color c, boolean d) {}
      record Full(long a, int b, int c) {}
      record Packet(long a, int b, int c, int[] payload) {}
      record Wordy(String a, String b, int c) {}
      record Checked(int a) { Checked { Objects.checkIndex(a, 9); } }
      final class Plain { private int a; Small small; }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                            | 0, null
          int a, long b, int c          | 2, null
          byte a, int b, short c, byte d | 1, null
          Integer a, Color b, boolean c | 1, null
          Small a                       | 1, null
          Plain a                       | 2, null
          Full a                        | 2, attachment
          Packet a                      | 2, attachment
          Wordy a                       | 0, attachment
          Checked a                     | 0, attachment
          """)
  void packsIntoTheFewestWords(String parameters, String sent) throws IOException {
    Compilation compilation =
        Fixtures.inMemory(TYPES + "@Node class N { @Handler void h(" + parameters + ") {} }");

    assertThat(Fixtures.generated(compilation, "N_Link")).contains("route.send(0, " + sent + ")");
  }

  @Test
  void attachesWhatExceedsTheRuntimesWords() throws IOException {
    String parameters =
        IntStream.range(0, Route.MAX_WORDS + 2)
            .mapToObj(i -> "long p" + i)
            .collect(Collectors.joining(", "));

    Compilation compilation =
        Fixtures.inMemory("@Node class N { @Handler void h(" + parameters + ") {} }");

    assertThat(Fixtures.generated(compilation, "N_Link"))
        .contains("route.send(0, " + Route.MAX_WORDS + ", attachment)");
  }

  @Test
  void numbersHandlersWhateverTheirOrderInTheSource() throws IOException {
    String one = "@Handler void b(int x) {}";
    String other = "@Handler void a() {} @Handler void b(long x) {}";

    assertThat(
            Fixtures.generated(Fixtures.inMemory("class N {" + one + other + "}"), "N_Dispatcher"))
        .isEqualTo(
            Fixtures.generated(Fixtures.inMemory("class N {" + other + one + "}"), "N_Dispatcher"));
  }

  @Test
  void refusesMoreHandlersThanTheRuntimeCanNumber() {
    String handlers =
        IntStream.rangeClosed(0, Dispatcher.MAX_HANDLERS)
            .mapToObj(i -> "@Handler void h" + i + "() {}")
            .collect(Collectors.joining("\n"));

    assertThat(Fixtures.inMemory("@Node class N {" + handlers + "}").errors())
        .singleElement()
        .asString()
        .contains("[BadHandler] N has more than " + Dispatcher.MAX_HANDLERS);
  }
}
