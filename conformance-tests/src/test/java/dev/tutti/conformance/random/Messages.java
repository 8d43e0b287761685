package dev.tutti.conformance.random;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What {@link Roamer}s send: every kind of object that is shared, and some that are copied. */
final class Messages {
  static class Baton {
    final List<Integer> carriers = new ArrayList<>();
  }

  private Messages() {}

  /** Never changes, and has no {@code equals}, so a set of them goes by identity. */
  static class Block {
    final Block parent;
    final Roamer minter;
    final List<Token> tokens = new ArrayList<>();
    int height;

    Block(Block parent, Roamer minter, Token token) {
      this.parent = parent;
      this.minter = minter;
      tokens.add(token);
    }

    static Block on(Block parent, Roamer minter, Token token) {
      Block block = new Block(parent, minter, token);
      block.height = parent == null ? 0 : parent.height + 1;
      return block;
    }
  }

  /** Would fit into a word, but is compared by identity. */
  static final class Token {
    final long value;

    Token(long value) {
      this.value = value;
    }
  }

  interface Message {
    Roamer from();
  }

  record Announce(Roamer from, Block block) implements Message {}

  /** Is shared or copied, as its body is. */
  record Envelope(Roamer from, Object body) implements Message {}

  /** Each receiver changes it. */
  static final class Rumor implements Message {
    final Map<Roamer, Integer> visits = new HashMap<>();
    Roamer from;
    Block block;
    Rumor itself = this;

    @Override
    public Roamer from() {
      return from;
    }
  }
}
