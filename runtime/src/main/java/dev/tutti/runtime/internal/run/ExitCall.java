package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.internal.event.SimThread;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Tells a model's {@code System.exit} from a signal. Both reach Tutti as the JVM's shutdown. */
final class ExitCall {
  private static final Set<String> CALLEES = Set.of("java.lang.Runtime", "java.lang.System");

  private ExitCall() {}

  /** Returns the places where the model's code waits in {@code exit}. */
  static List<String> places() {
    return Thread.getAllStackTraces().entrySet().stream()
        .filter(thread -> thread.getKey() instanceof SimThread)
        .flatMap(
            thread ->
                Stream.of(thread.getValue())
                    .dropWhile(frame -> !isExit(frame))
                    .dropWhile(ExitCall::isExit)
                    .limit(1))
        .map(StackTraceElement::toString)
        .sorted()
        .toList();
  }

  static String complaint(String place) {
    return place + " called System.exit. End a run with Sim.requestStop() or world.stop().";
  }

  private static boolean isExit(StackTraceElement frame) {
    return frame.getMethodName().equals("exit") && CALLEES.contains(frame.getClassName());
  }
}
