package dev.tutti.programs.internal.machine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the stacks of strands. */
public final class Stacks {
  /** Starts the names of the JDK's classes that programs get copies of. */
  public static final String COPY_PREFIX = "simulated.";

  /** The JDK's classes that call back into a program while they hold a real lock. */
  private static final List<String> LOCK_HOLDERS =
      List.of(
          "java.util.concurrent.ConcurrentHashMap",
          "java.util.concurrent.CopyOnWrite",
          "java.util.Collections$Synchronized",
          "java.util.Hashtable",
          "java.util.Vector",
          "java.util.logging.",
          "java.io.Print",
          "java.lang.StringBuffer",
          "java.lang.ClassLoader");

  private Stacks() {}

  /** Returns whether the caller can lose its turn without others then blocking for real. */
  static boolean mayBePreempted() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames.noneMatch(
                    frame ->
                        frame.getMethodName().equals("<clinit>")
                            || LOCK_HOLDERS.stream().anyMatch(frame.getClassName()::startsWith)));
  }

  /** Leaves out the simulator's frames, and gives copies of the JDK's classes their own names. */
  public static StackTraceElement[] trim(StackTraceElement[] frames) {
    List<StackTraceElement> kept = new ArrayList<>();
    for (StackTraceElement frame : frames) {
      String type = frame.getClassName();
      if (type.contains("/0x")) {
        continue; // The plumbing of a lambda, which some JDKs show in other threads' stacks.
      }
      if (isSimulators(type) || frame.getMethodName().startsWith("tutti$")) {
        if (frame.getMethodName().equals("runMain")
            || type.equals(Strand.Carrier.class.getName())) {
          break;
        }
        if (type.startsWith(Stacks.class.getPackageName())) {
          // What the scheduler calls of the JDK, such as park, is of no interest either.
          if (kept.stream().allMatch(above -> "java.base".equals(above.getModuleName()))) {
            kept.clear();
          }
        }
      } else if (type.startsWith(COPY_PREFIX + "java.")) {
        kept.add(renamed(frame, "java.base/" + type.substring(COPY_PREFIX.length())));
      } else {
        kept.add(frame.getModuleName() == null ? renamed(frame, type) : frame);
      }
    }
    return kept.toArray(StackTraceElement[]::new);
  }

  private static void trim(@Nullable Throwable thrown, Set<Throwable> seen) {
    if (thrown != null && seen.add(thrown)) {
      thrown.setStackTrace(trim(thrown.getStackTrace()));
      trim(thrown.getCause(), seen);
      for (Throwable suppressed : thrown.getSuppressed()) {
        trim(suppressed, seen);
      }
    }
  }

  /** Trims the stacks of an exception, and of those that it holds. */
  public static void trim(Throwable thrown) {
    trim(thrown, Collections.newSetFromMap(new IdentityHashMap<>()));
  }

  static boolean isSimulators(String className) {
    return className.startsWith("dev.tutti.programs.internal.");
  }

  private static StackTraceElement renamed(StackTraceElement frame, String type) {
    return new StackTraceElement(
        type, frame.getMethodName(), frame.getFileName(), frame.getLineNumber());
  }
}
