package dev.tutti.runtime.internal.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.tutti.annotations.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ValuesTest {
  private static final Values VALUES = new Values();

  enum Colour {
    RED,
    BLUE
  }

  record Point(int x, String name, Colour colour) {}

  record Wrapper(Cell cell) {}

  static class Base {
    private final int[] inherited = {1};
  }

  static final class Cell extends Base {
    int value;
    Object next;

    Cell(int value) {
      this.value = value;
    }
  }

  static final class Tally extends TreeMap<String, Integer> {
    private static final long serialVersionUID = 1L;
    int total;
  }

  @Node
  static class Station {}

  @Test
  void whatCannotChangeIsShared() {
    for (Object value : List.of("text", 7L, Colour.RED, new Point(1, "p", null), List.of(1, 2))) {
      assertThat(VALUES.copy(value)).isSameAs(value);
    }
  }

  @Test
  void aCopyKeepsCyclesAndSharesNothingMutable() {
    Cell cell = new Cell(1);
    Wrapper wrapper = new Wrapper(cell);
    cell.next = wrapper;
    Wrapper copy = VALUES.copy(wrapper);
    assertThat(copy.cell()).isNotSameAs(cell);
    assertThat(copy.cell().next).isSameAs(copy);
    assertThat(((Base) copy.cell()).inherited)
        .containsExactly(1)
        .isNotSameAs(((Base) cell).inherited);
    assertThat(VALUES.digest(copy)).isEqualTo(VALUES.digest(wrapper));
  }

  @Test
  void aRingOfAMillionObjectsIsCopiedAndHashedOnASmallStack() {
    Cell first = new Cell(0);
    Cell last = first;
    for (int i = 1; i < 1_000_000; i++) {
      Cell cell = new Cell(i);
      last.next =
          switch (i % 1000) {
            case 1 -> new Wrapper(cell);
            case 2 -> new HashSet<>(List.of(cell));
            default -> cell;
          };
      last = cell;
    }
    last.next = first;

    Cell copy = VALUES.copy(first);
    int steps = 0;
    for (Cell at = copy; steps == 0 || at != copy; steps++) {
      assertThat(at.value == steps && at != last).isTrue();
      at =
          (Cell)
              (at.next instanceof Wrapper wrapper
                  ? wrapper.cell()
                  : at.next instanceof Set<?> set ? set.iterator().next() : at.next);
    }
    assertThat(steps).isEqualTo(1_000_000);
    last.value++;
    assertThat(VALUES.digest(copy)).isNotEqualTo(VALUES.digest(first));
  }

  @Test
  void whatOccursTwiceAmongManyIsCopiedOnce() {
    List<Cell> cells = new ArrayList<>();
    IntStream.range(0, 200).forEach(i -> cells.add(i < 100 ? new Cell(i) : cells.get(i - 100)));
    List<Cell> copy = VALUES.copy(cells);
    for (int i = 0; i < 100; i++) {
      assertThat(copy.get(i)).isSameAs(copy.get(i + 100)).isNotSameAs(cells.get(i));
    }
  }

  @Test
  void aFieldHashesAsItsBoxDoes() {
    record Plain(boolean a, byte b, short c, char d, int e, long f, float g, double h) {}
    for (int n : new int[] {0, 7, -128, 30_000}) {
      Plain plain = new Plain(n > 0, (byte) n, (short) n, (char) n, n, n, n / 3f, n / 7.0);
      assertThat(VALUES.digest(plain))
          .isEqualTo(
              VALUES.digest(
                  List.<Object>of(
                      plain.a, plain.b, plain.c, plain.d, plain.e, plain.f, plain.g, plain.h)));
    }
  }

  @Test
  void anUnmodifiableContainerOfMutablesIsCopied() {
    Cell cell = new Cell(1);
    List<Cell> list = VALUES.copy(List.of(cell, cell));
    assertThat(list.get(0)).isNotSameAs(cell).isSameAs(list.get(1));
    assertThat(VALUES.copy(Map.of(1, cell)).get(1)).isNotSameAs(cell);
    assertThat(VALUES.copy(Optional.of(cell)).orElseThrow()).isNotSameAs(cell);
    assertThat(VALUES.copy(new Cell[][] {{cell}})[0][0]).isNotSameAs(cell);
  }

  @Test
  void aCollectionKeepsItsClassAndOrder() {
    List<Collection<Colour>> collections =
        List.of(
            new ArrayDeque<>(),
            new LinkedHashSet<>(),
            new TreeSet<>(Comparator.reverseOrder()),
            new ConcurrentSkipListSet<>(Comparator.reverseOrder()),
            new PriorityQueue<>(Comparator.reverseOrder()),
            new PriorityBlockingQueue<>(2, Comparator.reverseOrder()),
            EnumSet.noneOf(Colour.class));
    for (Collection<Colour> original : collections) {
      original.addAll(List.of(Colour.BLUE, Colour.RED));
      assertThat(VALUES.copy(original))
          .isNotSameAs(original)
          .hasSameClassAs(original)
          .containsExactlyElementsOf(original);
    }
  }

  @Test
  void aSubclassOfACollectionKeepsItsFields() {
    Tally tally = new Tally();
    tally.put("a", 1);
    tally.total = 5;
    Tally copy = VALUES.copy(tally);
    assertThat(copy).isNotSameAs(tally).isEqualTo(Map.of("a", 1));
    assertThat(copy.total).isEqualTo(5);
  }

  @Test
  void theCopyOfASaltedSetHasAFixedOrder() {
    assertThat(VALUES.copy(Set.of(3, 1, 4, 5, 9, 2))).containsExactly(1, 2, 3, 4, 5, 9);
    assertThat(VALUES.copy(Map.of(3, "", 1, "", 2, "")).keySet()).containsExactly(1, 2, 3);
  }

  @Test
  void refusesNodesLambdasAndClosedState() {
    Runnable lambda = () -> {};
    for (Object value : List.of(new Station(), lambda, new Random(1))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> VALUES.copy(List.of(value)))
          .withMessageStartingWith("[UnsafeMessage]");
    }
  }

  @Test
  void aDigestTellsContentsApart() {
    Stream<Object> values =
        Stream.of(
            new Cell(1),
            new Cell(2),
            List.of(1, 2),
            List.of(2, 1),
            List.of(List.of(1), List.of(2)),
            List.of(List.of(1, 2), List.of()),
            Map.of(1, 2),
            Map.of(2, 1),
            Map.of(1, 1, 2, 2),
            Map.of(1, 2, 2, 1),
            new byte[] {1, 2},
            new double[] {0.0},
            new double[] {-0.0},
            new Point(1, "p", Colour.RED),
            new Point(1, "p", Colour.BLUE),
            new Point(1, null, Colour.BLUE));
    assertThat(values.map(VALUES::digest)).doesNotHaveDuplicates();
  }

  @Test
  void aDigestIgnoresIdentityAndTheOrderOfASet() {
    assertThat(VALUES.digest(new LinkedHashSet<>(List.of(new Cell(1), new Cell(2)))))
        .isEqualTo(VALUES.digest(new LinkedHashSet<>(List.of(new Cell(2), new Cell(1)))));
    assertThat(VALUES.digest(Colour.RED)).isEqualTo("RED".hashCode());
  }
}
