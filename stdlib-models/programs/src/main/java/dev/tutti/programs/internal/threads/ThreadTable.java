package dev.tutti.programs.internal.threads;

import dev.tutti.programs.internal.machine.Instance;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** What the JDK keeps about threads in static fields, for one program. */
final class ThreadTable {
  final List<Thread> shutdownHooks = new ArrayList<>();
  final Map<String, AtomicInteger> counters = new HashMap<>();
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
