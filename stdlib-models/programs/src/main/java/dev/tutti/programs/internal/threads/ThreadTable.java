package dev.tutti.programs.internal.threads;

import dev.tutti.programs.internal.machine.Instance;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the JDK keeps about threads in static fields, for one program. */
final class ThreadTable {
  final List<Thread> shutdownHooks = new ArrayList<>();
  Thread.@Nullable UncaughtExceptionHandler defaultHandler;
  long lastId;
  int unnamedThreads;

  static ThreadTable of(Instance instance) {
    return instance.local(ThreadTable.class, unused -> new ThreadTable());
  }

  static ThreadTable current() {
    return of(Instance.current());
  }
}
