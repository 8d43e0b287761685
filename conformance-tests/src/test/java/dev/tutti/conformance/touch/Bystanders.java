package dev.tutti.conformance.touch;

import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Classes that know nothing of Tutti, and that global events call only through the JDK's types. */
final class Bystanders {
  static class Box {
    int count;
  }

  static class Tray {
    Box box;
  }

  static class Keeper implements Consumer<Box> {
    Box latest;

    @Override
    public void accept(Box box) {
      latest = box;
    }
  }

  static class Rules {
    @SuppressWarnings("UnnecessaryLambda") // That is what is tested.
    static final BiConsumer<Tray, Box> PUT = (tray, box) -> tray.box = box;

    private Rules() {}
  }

  private Bystanders() {}
}
