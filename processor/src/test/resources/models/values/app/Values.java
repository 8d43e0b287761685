import dev.tutti.annotations.*;
import dev.tutti.runtime.*;
import java.util.*;

enum Color { RED, GREEN { }, BLUE }

enum Nothing {}

record Scalars(boolean z, byte b, short s, char c, int i, long l, float f, double d) {}

record Boxes(Boolean z, Byte b, Short s, Character c, Integer i, Long l, Float f, Double d) {}

record Empty() {}

record Nested(Color color, Empty empty, Scalars scalars, Nothing nothing) {}

record Packet(long flow, int sequence, int size, int[] payload) {}

record Chain(int value, Chain next) {}

record Pair<A, B>(A first, B second) {}

sealed interface Maybe<T> {
  record Some<T>(T value) implements Maybe<T> {}

  record None<T>() implements Maybe<T> {}
}

record Doubled(int value) {
  Doubled {
    value *= 2;
  }
}

record Offset(int value) {
  @Override
  public int value() {
    return value + 1;
  }
}

class Tagged<T> {
  private T tag;

  T tag() { return tag; }

  void tag(T tag) { this.tag = tag; }
}

class Point extends Tagged<Integer> {
  private final int x;
  long y;
  private Color color = Color.BLUE;
  String name = "p";

  Point(int x) {
    if (x < 0) throw new IllegalArgumentException();
    this.x = x;
    tag(x + 1);
  }

  @Override
  public String toString() { return name + x + "," + y + "," + color + "," + tag(); }
}

class Point3 extends Point {
  int z = 3;

  Point3() { super(1); }

  @Override
  public String toString() { return super.toString() + "," + z; }
}

final class Segment {
  Point from;
  Point to;
}

class Loop {
  Loop next = this;
}

class Secretive {
  private record Hidden(int value) {}

  private final Hidden hidden = new Hidden(7);

  @Override
  public String toString() { return hidden.toString(); }
}

record Four(long a, long b, long c, long d) {}

record Sixteen(Four a, Four b, Four c, Four d) {}

record Huge(Sixteen a, Sixteen b, Sixteen c, Sixteen d) {}

@Node
class Sink {
  @Handler void flat(Scalars scalars, Boxes boxes, Nested nested) { show(scalars, boxes, nested); }

  @Handler void loose(byte b, Color color, char c, Integer boxed, boolean z, short s) {
    show(b, color, (int) c, boxed, z, s);
  }

  @Handler void packet(Packet p) {
    show(p == null ? null : p.flow() + " " + p.sequence() + " " + p.size() + " " + Arrays.toString(p.payload()));
  }

  @Handler void two(Four first, Four second) { show(first, second); }

  @Handler void held(String text, Map<String, List<Point>> map, Chain chain, Optional<Color> color) {
    show(text, map, chain, color);
  }

  @Handler void generic(Pair<String, List<Integer>> pair, Maybe<Color> maybe) { show(pair, maybe); }

  @Handler void notRerun(Doubled doubled, Offset offset) { show(doubled.value(), offset.value()); }

  @Handler void segment(Segment segment, Point point) { show(segment.from, segment.to, point); }

  @Handler void loop(Loop loop, Secretive secretive) { show(loop.next == loop, secretive); }

  @Handler void aliased(int[] one, int[] other) { show(one == other, one[0]); }

  @Handler void huge(Huge huge, int after) { show(huge.d().d(), after); }

  private static void show(Object... values) { System.out.println(Arrays.toString(values)); }
}

@Node
class Source {
  @Link(delay = "1ns") Sink sink;

  @Handler
  void start() {
    Scalars negative = new Scalars(true, (byte) -1, (short) -2, 'c', -3, Long.MIN_VALUE, -0.0f, Double.NaN);
    sink.flat(negative, new Boxes(false, (byte) -4, (short) -5, 'x', -6, -7L, -8.5f, -9.5), null);
    sink.flat(null, new Boxes(null, null, null, null, null, null, null, null), new Nested(Color.GREEN, new Empty(), negative, null));
    sink.loose(Byte.MIN_VALUE, Color.BLUE, Character.MAX_VALUE, null, false, Short.MIN_VALUE);
    sink.loose((byte) 0, null, 'a', Integer.MIN_VALUE, true, (short) 0);

    int[] payload = {1, 2};
    sink.packet(new Packet(-1, -2, -3, payload));
    sink.packet(new Packet(0, 0, 0, null));
    sink.packet(null);
    sink.aliased(payload, payload);
    payload[0] = 99;

    Four four = new Four(1, 2, 3, -4);
    sink.two(null, four);
    sink.two(four, four);

    Point point = new Point(5);
    point.y = -6;
    List<Point> points = new ArrayList<>(List.of(point));
    sink.held("text", new TreeMap<>(Map.of("k", points)), new Chain(1, new Chain(2, null)), Optional.of(Color.RED));
    sink.held(null, null, null, null);
    sink.generic(new Pair<>("a", List.of(1)), new Maybe.Some<>(Color.RED));
    sink.notRerun(new Doubled(4), new Offset(4));

    Segment segment = new Segment();
    segment.from = point;
    Point3 subclass = new Point3();
    segment.to = subclass;
    sink.segment(segment, null);
    sink.segment(new Segment(), subclass);
    point.y = 99;
    subclass.z = 99;
    points.clear();

    sink.loop(new Loop(), new Secretive());
    Sixteen sixteen = new Sixteen(four, four, four, four);
    sink.huge(new Huge(sixteen, sixteen, sixteen, sixteen), 8);
  }
}

@Model
class Values {
  @Global(at = "start")
  void build(World world) {
    Source source = world.add(new Source());
    source.sink = world.add(new Sink());
    Sim.after(0, source).start();
  }
}
