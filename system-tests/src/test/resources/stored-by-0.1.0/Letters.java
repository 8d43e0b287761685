import dev.tutti.annotations.*;
import dev.tutti.runtime.*;
import java.util.*;

/** Release 0.1.0 wrote the checkpoint beside this file, and hashed these messages by reflection. */
@Model
class Letters {
  static class Stamp {
    final Stamp earlier;

    Stamp(Stamp earlier) {
      this.earlier = earlier;
    }
  }

  static class Letter {
    String text = "";
    final List<Integer> readers = new ArrayList<>();
    Stamp stamp;
  }

  @Node
  static class Reader {
    @Link(delay = "1us")
    Reader next;

    @Handler
    void read(Letter letter) {
      letter.readers.add(Sim.nodeId());
      letter.text += Sim.random().nextInt(10);
      letter.stamp = new Stamp(letter.stamp);
      if (letter.readers.size() < 12) {
        next.read(letter);
      } else {
        System.out.println(letter.text + " " + letter.readers);
      }
    }
  }

  @Global(at = "start")
  void build(World world) {
    Reader first = world.add(new Reader());
    first.next = world.add(new Reader());
    first.next.next = first;
    Sim.after(0, first).read(new Letter());
  }
}
