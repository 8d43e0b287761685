package dev.tutti.programs.internal.machine;

import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** The monitors in use on one machine. Strands get them, and are notified, in order of arrival. */
public final class MonitorTable {
  static final class Monitor implements Strand.Held {
    final ArrayDeque<Strand> entrants = new ArrayDeque<>(0);
    final ArrayDeque<Strand> waiters = new ArrayDeque<>(0);
    @Nullable Strand owner;
    int depth;

    @Override
    public @Nullable Strand holder() {
      return owner;
    }
  }

  private final IdentityHashMap<Object, Monitor> inUse = new IdentityHashMap<>(4);
  private @Nullable Monitor spare;

  MonitorTable() {}

  public void enter(Strand strand, Object object) {
    strand.checkAlive();
    Monitor monitor = inUse.get(object);
    if (monitor == null) {
      monitor = spare == null ? new Monitor() : spare;
      spare = null;
      inUse.put(object, monitor);
    }
    if (monitor.owner == strand) {
      monitor.depth++;
    } else {
      acquire(strand, object, monitor, 1);
    }
  }

  /** Never throws, since javac's handler for a synchronized block would call it again forever. */
  public void exit(Strand strand, Object object) {
    Monitor monitor = inUse.get(object);
    if (monitor != null && monitor.owner == strand && --monitor.depth == 0) {
      release(object, monitor);
    }
  }

  public boolean holds(Strand strand, Object object) {
    Monitor monitor = inUse.get(object);
    return monitor != null && monitor.owner == strand;
  }

  /** Does {@link Object#wait}, up to a simulated deadline. */
  public void await(Strand strand, Object object, long deadline, String what)
      throws InterruptedException {
    Monitor monitor = owned(strand, object);
    boolean notified = false;
    if (!strand.interrupted) {
      int depth = monitor.depth;
      monitor.waiters.add(strand);
      release(object, monitor);
      try {
        do {
          strand.awaitPeer(deadline, what);
          notified = !monitor.waiters.contains(strand);
        } while (!notified && !strand.interrupted && strand.machine().now() < deadline);
      } catch (Unwind unwind) {
        abandon(strand, object, monitor);
        throw unwind;
      }
      if (notified) {
        awaitOwnership(strand, object, monitor, depth);
      } else {
        monitor.waiters.remove(strand);
        acquire(strand, object, monitor, depth);
      }
    }
    if (!notified && strand.interrupted) {
      strand.interrupted = false;
      throw new InterruptedException();
    }
  }

  public void signal(Strand strand, Object object, boolean all) {
    Monitor monitor = owned(strand, object);
    for (int left = all ? monitor.waiters.size() : 1;
        left > 0 && !monitor.waiters.isEmpty();
        left--) {
      // It sleeps on until it is handed the monitor, which saves two changes of thread.
      Strand waiter = monitor.waiters.remove();
      waiter.wanted = monitor;
      waiter.awaited = "the monitor that it was notified on";
      monitor.entrants.add(waiter);
    }
  }

  private Monitor owned(Strand strand, Object object) {
    strand.checkAlive();
    Monitor monitor = inUse.get(object);
    if (monitor == null || monitor.owner != strand) {
      throw new IllegalMonitorStateException("current thread is not owner");
    }
    return monitor;
  }

  private void acquire(Strand strand, Object object, Monitor monitor, int depth) {
    if (monitor.owner == null) {
      monitor.owner = strand;
      monitor.depth = depth;
    } else {
      monitor.entrants.add(strand);
      awaitOwnership(strand, object, monitor, depth);
    }
  }

  private void awaitOwnership(Strand strand, Object object, Monitor monitor, int depth) {
    try {
      while (monitor.owner != strand) {
        strand.awaitRelease(monitor, nameOf(object));
      }
    } catch (Unwind unwind) {
      abandon(strand, object, monitor);
      throw unwind;
    }
    strand.wanted = null;
    monitor.depth = depth;
  }

  /** Keeps the monitor usable, since other programs may share the object. */
  private void abandon(Strand strand, Object object, Monitor monitor) {
    monitor.waiters.remove(strand);
    monitor.entrants.remove(strand);
    if (monitor.owner == strand || monitor.owner == null) {
      release(object, monitor);
    }
  }

  private void release(Object object, Monitor monitor) {
    Strand next = monitor.entrants.poll();
    monitor.owner = next;
    if (next != null) {
      next.wake();
    } else if (monitor.waiters.isEmpty()) {
      inUse.remove(object);
      spare = monitor;
    }
  }

  private static String nameOf(Object object) {
    if (object instanceof Class<?> type) {
      return "the monitor of class " + type.getName();
    }
    Class<?> type = object.getClass();
    while (Stacks.isSimulators(type.getName())) {
      type = type.getSuperclass();
    }
    return "the monitor of a " + type.getName();
  }
}
