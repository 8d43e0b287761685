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

  private CallSites() {}

  /** Returns the place that called the method which calls this one. */
  public static String ofCaller() {
    return WALKER
        .walk(frames -> frames.skip(2).findFirst())
        .map(
            frame ->
                frame.getClassName() + "#" + frame.getMethodName() + ":" + frame.getLineNumber())
        .orElse("");
  }
}
