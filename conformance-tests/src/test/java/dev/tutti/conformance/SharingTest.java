package dev.tutti.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Waive;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Which objects of a message arrive as themselves. */
@SuppressWarnings("ReferenceEquality") // That is what is tested.
class SharingTest {
  static class Block {
    Block parent;
    final List<String> payments = new ArrayList<>();

    static Block chain(int height) {
      Block tip = null;
      for (int i = 0; i < height; i++) {
        Block block = new Block();
        block.parent = tip;
        block.payments.add("p" + i);
        tip = block;
      }
      return tip;
    }
  }

  static final class Coin {
    final int value;

    Coin(int value) {
      this.value = value;
    }
  }

  static class Purse {
    Coin coin;
    int uses;
  }

  record Envelope(Object body, Envelope earlier) {}

  @Node
  static class Holder {
    @Link(delay = "1us")
    Holder other;

    Block block;
    Coin coin;
    Envelope envelope;

    @Handler
    void block(Block given) {
      System.out.println(given == block);
      block = given;
    }

    @Handler
    void coin(Coin given) {
      System.out.println(given == coin);
      coin = given;
    }

    @Handler
    void purse(Purse purse) {
      System.out.println(++purse.uses + " " + (purse.coin == coin));
    }

    @Handler
    @Waive(check = "CopiedIdentity", reason = "Some of them are to be copies")
    void envelope(Envelope given) {
      System.out.println(given == envelope);
      envelope = given;
    }
  }

  @OnEveryKernel
  void aLongChainKeepsItsIdentity(Kernel kernel) {
    Consumer<World> start =
        world -> {
          Holder holder = world.add(new Holder());
          Block tip = Block.chain(100_000);
          Sim.after(0, holder).block(tip);
          Sim.after(1, holder).block(tip);
          Sim.after(2, holder).block(Block.chain(1));
        };
    assertThat(kernel.lines(start)).containsExactly("false", "true", "false");
  }

  @OnEveryKernel
  void whatCouldBePackedIsNotIfTheModelCanTell(Kernel kernel) {
    Consumer<World> start =
        world -> {
          Holder holder = world.add(new Holder());
          Purse purse = new Purse();
          purse.coin = new Coin(1);
          Sim.after(0, holder).coin(purse.coin);
          Sim.after(1, holder).purse(purse);
          Sim.after(2, holder).purse(purse);
          Sim.after(3, holder).coin(new Coin(1));
        };
    assertThat(kernel.lines(start)).containsExactly("false", "1 true", "1 true", "false");
  }

  @OnEveryKernel
  void behindAnOpenTypeEachObjectDecides(Kernel kernel) {
    Consumer<World> start =
        world -> {
          Holder holder = world.add(new Holder());
          for (Object body :
              List.of("text", List.of(new Coin(1)), new ArrayList<>(), new Purse())) {
            Envelope envelope = new Envelope(body, null);
            for (int i = 0; i < 1000; i++) {
              envelope = new Envelope(i, envelope);
            }
            Sim.after(0, holder).envelope(envelope);
            Sim.after(0, holder).envelope(envelope);
          }
        };
    assertThat(kernel.lines(start))
        .containsExactly("false", "true", "false", "true", "false", "false", "false", "false");
  }

  @Test
  void whatTheCompileCouldNotSeeIsCheckedWhenItIsSent() {
    Consumer<World> start =
        world ->
            Sim.after(0, world.add(new Holder()))
                .envelope(new Envelope(List.<Object>of(new Random(1)).get(0), null));
    assertThatThrownBy(() -> Kernel.ONE_THREAD.run(start))
        .cause()
        .hasMessageContainingAll("[UnsafeMessage]", "java.util.Random");
  }
}
