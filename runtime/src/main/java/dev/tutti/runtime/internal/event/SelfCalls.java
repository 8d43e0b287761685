package dev.tutti.runtime.internal.event;

import dev.tutti.runtime.Time;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Notices a model whose nodes keep calling themselves through references. Ported code does so when
 * a message delivers itself, as in {@code to.receive(this)}, and then takes the node's delay twice.
 */
final class SelfCalls {
  private static final int FEWEST = 32;

  /** A node that picks any peer at random picks itself often only if there are few. */
  private static final int FEWEST_NODES = 8;

  private static final int EVENTS_PER_CALL = 4;

  private static final Set<String> WARNED_AT = ConcurrentHashMap.newKeySet();

  private long count;
  private boolean isSettled;

  void add(Context context, Route route) {
    if (isSettled
        || ++count < FEWEST
        || count * EVENTS_PER_CALL < context.events
        || context.node.id < FEWEST_NODES
        || route.delay == 0) {
      return;
    }
    isSettled = true;
    String place = callerOfHook();
    if (WARNED_AT.add(place)) {
      System.err.println(
          ("warning: Nodes keep calling a handler on a reference to themselves, as at %s. Each such"
                  + " call is one more event, %s later. If the message has already arrived, make"
                  + " the call on `this`. If the delay is meant, write Sim.after(0, target).")
              .formatted(place, Time.format(route.delay)));
    }
  }

  private static String callerOfHook() {
    String runtime = SelfCalls.class.getPackageName();
    return StackWalker.getInstance()
        .walk(frames -> frames.filter(each -> !each.getClassName().startsWith(runtime)).findFirst())
        .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
        .orElse("an unknown place");
  }
}
