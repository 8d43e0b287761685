package dev.tutti.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Arguments travel by value. */
class ArgumentsTest {
  enum Colour {
    RED,
    BLUE
  }

  record Point(int x, double y, Colour colour) {}

  record Basket(String name, List<int[]> items) {}

  static final class Cell {
    int value;
    Cell next;
  }

  @Node
  static class Peer {
    @Link(delay = "1ns")
    Peer other;

    private final Cell cell = new Cell();

    @Handler
    void sendValues() {
      other.primitives(true, (byte) -1, (short) -2, 'c', -3, Long.MIN_VALUE, -0.0f, Double.NaN);
      other.values("text", Colour.BLUE, new Point(-1, 0.5, Colour.RED), 7);
      other.values(null, null, null, null);
    }

    @Handler
    void primitives(boolean z, byte b, short s, char c, int i, long j, float f, double d) {
      System.out.println(List.of(z, b, s, c, i, j, f, d));
    }

    @Handler
    void values(String text, Colour colour, Point point, Integer boxed) {
      System.out.println(text + " " + colour + " " + point + " " + boxed);
    }

    @Handler
    void sendAndChange() {
      cell.value = 1;
      cell.next = cell;
      int[] item = {1};
      Map<String, List<Integer>> map = new TreeMap<>();
      map.put("k", new ArrayList<>(List.of(1)));
      for (int i = 0; i < 2; i++) {
        other.change(cell, new Basket("b", List.of(item, item)), map);
      }
      cell.value = 2;
      item[0] = 2;
      map.get("k").add(2);
      Sim.schedule(Time.nanos(5), () -> System.out.println(cell.value + " " + item[0] + " " + map));
    }

    @Handler
    void change(Cell received, Basket basket, Map<String, List<Integer>> map) {
      // Through the cycle and the second reference, to show that the copy keeps both.
      received.next.value += 10;
      basket.items().get(1)[0] += 10;
      map.get("k").add(10);
      System.out.println(received.value + " " + basket.items().get(0)[0] + " " + map);
    }

    @Handler
    void take(int[] numbers, long flat) {}
  }

  private static Peer pair(World world) {
    Peer first = world.add(new Peer());
    first.other = world.add(new Peer());
    return first;
  }

  @OnEveryKernel
  void valuesArriveAsTheyWereSent(Kernel kernel) {
    assertThat(kernel.lines(world -> Sim.after(0, pair(world)).sendValues()))
        .containsExactly(
            "[true, -1, -2, c, -3, -9223372036854775808, -0.0, NaN]",
            "text BLUE Point[x=-1, y=0.5, colour=RED] 7",
            "null null null null");
  }

  @OnEveryKernel
  void eachReceiverGetsItsOwnCopyOfTheMomentOfSending(Kernel kernel) {
    assertThat(kernel.lines(world -> Sim.after(0, pair(world)).sendAndChange()))
        .containsExactly("11 11 {k=[1, 10]}", "11 11 {k=[1, 10]}", "2 2 {k=[1, 2]}");
  }

  @OnEveryKernel
  void theFingerprintCoversTimesAndArguments(Kernel kernel) {
    assertThat(
            List.of(
                fingerprint(kernel, 0, 1, 1),
                fingerprint(kernel, 1, 1, 1),
                fingerprint(kernel, 0, 2, 1),
                fingerprint(kernel, 0, 1, 2)))
        .doesNotHaveDuplicates()
        .startsWith(fingerprint(Kernel.SEQUENTIAL, 0, 1, 1));
  }

  private static String fingerprint(Kernel kernel, long time, int deep, long flat) {
    return kernel
        .run(world -> Sim.after(time, pair(world)).take(new int[] {deep}, flat))
        .fingerprint();
  }
}
