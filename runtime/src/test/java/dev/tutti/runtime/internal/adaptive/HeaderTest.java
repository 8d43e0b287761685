package dev.tutti.runtime.internal.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.topology.Wiring;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The limits of the header's fields, which no model of a test's size reaches. */
class HeaderTest {
  private static final int LAST_NODE = NodeState.MAX_NODES - 1;

  @Test
  void fullFieldsDoNotSpillIntoEachOther() {
    long origin = Header.origin(LAST_NODE, Wiring.MAX_LINKS, Context.TIMER);
    long address = Header.address(Long.MAX_VALUE, Route.MAX_WORDS, LAST_NODE);
    assertThat(Header.sender(origin)).isEqualTo(LAST_NODE);
    assertThat(Header.handler(origin)).isEqualTo(Context.TIMER);
    assertThat(Header.target(address)).isEqualTo(LAST_NODE);
    assertThat(Header.length(address)).isEqualTo(Header.WORDS + Route.MAX_WORDS);
    assertThat(Header.hasReferences(address)).isFalse();
  }

  @Test
  void ordersByTimeSenderLinkAndSendOrderEvenWhereThatWraps() {
    List<long[]> ascending =
        List.of(
            event(0, NodeState.GLOBAL, 9, 9),
            event(0, 0, 1, 9),
            event(0, 0, Wiring.MAX_LINKS, (1L << 33) - 1),
            event(0, 0, Wiring.MAX_LINKS, 1L << 33),
            event(0, LAST_NODE, 0, 0),
            event(Long.MAX_VALUE - 1, NodeState.GLOBAL, 0, 0));
    for (int i = 0; i < ascending.size(); i++) {
      for (int j = 0; j < ascending.size(); j++) {
        assertThat(Header.precedes(ascending.get(i), 0, ascending.get(j), 0)).isEqualTo(i < j);
      }
    }
  }

  private static long[] event(long time, int sender, int link, long order) {
    return new long[] {time, Header.origin(sender, link, 0), Header.address(order, 0, 0)};
  }
}
