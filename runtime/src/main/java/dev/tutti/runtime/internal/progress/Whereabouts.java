package dev.tutti.runtime.internal.progress;

import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.SimThread;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds out what a run is doing while its time stands still. */
final class Whereabouts {
  /** Short handlers are seldom caught at the first look. */
  private static final int LOOKS = 50;

  private static final Pattern NOT_THE_MODEL =
      Pattern.compile(
          "(javax?|jdk|sun|dev\\.tutti\\.(runtime|checker|internal)|it\\.unimi|org\\.(objectweb|apache))\\..*"
              + "|.*(_Link|_Dispatcher|\\$\\$Lambda.*)");

  private Whereabouts() {}

  static String describe(boolean settingUp) {
    List<SimThread> threads =
        Thread.getAllStackTraces().keySet().stream()
            .filter(SimThread.class::isInstance)
            .map(SimThread.class::cast)
            .sorted(Comparator.comparing(Thread::getName))
            .toList();
    long[] before = threads.stream().mapToLong(Whereabouts::events).toArray();
    String found =
        settingUp
            ? "the model is being set up and checked"
            : "Tutti is busy between events, or waits to write output";
    for (int look = 0; look < LOOKS; look++) {
      LockSupport.parkNanos(look == 0 ? 100_000_000 : 1_000_000);
      for (int i = 0; i < threads.size(); i++) {
        SimThread thread = threads.get(i);
        Optional<StackTraceElement> place =
            Stream.of(thread.getStackTrace())
                .filter(frame -> !NOT_THE_MODEL.matcher(frame.getClassName()).matches())
                .findFirst();
        boolean moving = events(thread) != before[i];
        if (place.isPresent()) {
          return activity(thread.glimpse(), moving, settingUp) + ", at " + shown(place.get());
        } else if (moving) {
          found = activity(thread.glimpse(), true, settingUp);
        }
      }
    }
    return found;
  }

  private static long events(SimThread thread) {
    Context context = thread.glimpse();
    return context == null ? 0 : context.events;
  }

  private static String activity(@Nullable Context context, boolean moving, boolean settingUp) {
    if (context == null) {
      return "the model is taking rows of a table";
    }
    NodeState node = context.node;
    // Set-up may end while this looks, and then no node is to blame.
    if (settingUp || node.id == NodeState.GLOBAL) {
      return settingUp ? "the model is being set up" : "a global event is running";
    }
    String name = "node " + node.id + " (" + node.dispatcher.type().getSimpleName() + ")";
    return moving
        ? "events without delay keep coming to " + name
        : "a handler of " + name + " has not returned";
  }

  private static String shown(StackTraceElement frame) {
    return new StackTraceElement(
            frame.getClassName(), frame.getMethodName(), frame.getFileName(), frame.getLineNumber())
        .toString();
  }
}
