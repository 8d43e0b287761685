package dev.tutti.runtime.internal.safety;

import dev.tutti.runtime.World;
import java.util.function.Consumer;

/** Names the place that makes a global event, as the checker's facts name it. */
public final class CallSites {
  /** The site of {@code Sim.requestStop}. */
  public static final String STOP = "stop";

  /** The event of a request, with the place that asked for it. */
  public record Requested(String site, Consumer<World> event) implements Consumer<World> {
    @Override
    public void accept(World world) {
      event.accept(world);
    }
  }

  /** Hidden frames count, so that a call through a method reference is not taken for another. */
  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES);

  /**
   * Each lambda in the code has a class of its own, and is quiet wherever it is passed if it is so
   * at one place.
   */
  private static final ClassValue<String[]> OF_LAMBDA =
      new ClassValue<>() {
        @Override
        protected String[] computeValue(Class<?> lambda) {
          return new String[] {""};
        }
      };

  private CallSites() {}

  /** Returns the place that has passed {@code event} to the method which calls this one. */
  public static String ofCaller(Object event) {
    if (!event.getClass().isHidden()) {
      // Only a lambda is ever known to be quiet.
      return "";
    }
    String[] known = OF_LAMBDA.get(event.getClass());
    if (known[0].isEmpty()) {
      known[0] = walk();
    }
    return known[0];
  }

  private static String walk() {
    return WALKER
        .walk(frames -> frames.skip(3).findFirst())
        .map(
            frame ->
                frame.getClassName() + "#" + frame.getMethodName() + ":" + frame.getLineNumber())
        .orElse("");
  }
}
