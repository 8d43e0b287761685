package dev.tutti.programs.internal.threads;

import dev.tutti.programs.internal.machine.Instance;
import dev.tutti.programs.internal.machine.Strand;
import dev.tutti.programs.internal.rewrite.StandIns.ForSuperclass;
import org.jspecify.annotations.Nullable;

/**
 * A program's thread. The JVM never starts it: a strand calls its {@code run}. Thread's final and
 * static methods are served by {@link ThreadCalls}.
 */
@ForSuperclass
public class ProgramThread extends Thread {
  final Strand strand;
  final long id;
  private boolean started;
  private boolean finished;
  boolean permit;
  boolean parked;
  @Nullable Object blocker;

  public ProgramThread() {
    this(null, null, nextName());
  }

  public ProgramThread(@Nullable Runnable task) {
    this(null, task, nextName());
  }

  public ProgramThread(String name) {
    this(null, null, name);
  }

  public ProgramThread(@Nullable Runnable task, String name) {
    this(null, task, name);
  }

  public ProgramThread(@Nullable ThreadGroup group, @Nullable Runnable task) {
    this(group, task, nextName());
  }

  public ProgramThread(@Nullable ThreadGroup group, String name) {
    this(group, null, name);
  }

  public ProgramThread(@Nullable ThreadGroup group, @Nullable Runnable task, String name) {
    this(group, task, name, 0);
  }

  public ProgramThread(
      @Nullable ThreadGroup group, @Nullable Runnable task, String name, long stackSize) {
    this(group, task, name, stackSize, true);
  }

  public ProgramThread(
      @Nullable ThreadGroup group,
      @Nullable Runnable task,
      String name,
      long stackSize,
      boolean inheritsLocals) {
    this(current(), group, task, name, stackSize, inheritsLocals);
  }

  @SuppressWarnings("ThreadPriorityCheck") // Programs can read it, though it has no effect.
  private ProgramThread(
      ProgramThread parent,
      @Nullable ThreadGroup group,
      @Nullable Runnable task,
      String name,
      long stackSize,
      boolean inheritsLocals) {
    super(group == null ? parent.getThreadGroup() : group, task, name, 0, false);
    strand = new Strand(Instance.current(), this::live, stackSize, inheritsLocals);
    id = adopt(parent.isDaemon(), parent.getContextClassLoader());
    setPriority(parent.getPriority());
  }

  /** Makes a thread that has no parent in the program. */
  ProgramThread(Instance instance, @Nullable ClassLoader loader, Runnable task, String name) {
    super(null, task, name, 0, false);
    strand = new Strand(instance, this::live, 0, false);
    id = adopt(false, loader);
  }

  private long adopt(boolean daemon, @Nullable ClassLoader loader) {
    setDaemon(daemon);
    super.setContextClassLoader(loader);
    strand.setContextClassLoader(loader);
    strand.setThread(this);
    return ++ThreadTable.of(strand.instance()).lastId;
  }

  private static String nextName() {
    return "Thread-" + ThreadTable.current().unnamedThreads++;
  }

  static ProgramThread current() {
    Strand strand = Strand.current();
    if (strand.thread() instanceof ProgramThread thread) {
      return thread;
    }
    return new ProgramThread(strand);
  }

  /** Gives a name to a strand that the machine started by itself. */
  private ProgramThread(Strand running) {
    super(null, null, "DestroyJavaVM", 0, false);
    strand = running;
    started = true;
    id = adopt(false, Thread.currentThread().getContextClassLoader());
  }

  static ProgramThread of(Thread thread) {
    if (thread instanceof ProgramThread simulated) {
      return simulated;
    }
    throw new UnsupportedOperationException(
        "Thread \"" + thread.getName() + "\" was made by the JDK, and is not simulated");
  }

  @SuppressWarnings("DoNotCall") // The strand is what runs this thread.
  private void live() {
    try {
      run();
    } catch (Throwable thrown) {
      strand.checkAlive();
      Uncaught.dispatch(this, thrown);
    }
    Monitors.enter(this);
    finished = true;
    Monitors.notifyAll(this);
    Monitors.exit(this);
  }

  final boolean isLive() {
    return started && !finished;
  }

  final boolean wasStarted() {
    return started;
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // The baton guards it.
  public void start() {
    Strand caller = Strand.currentOrNull();
    if (caller != null) {
      caller.checkAlive();
    }
    if (started) {
      throw new IllegalThreadStateException();
    }
    started = true;
    strand.start(isDaemon());
  }

  @Override
  public void interrupt() {
    strand.interrupted = true;
    strand.wake();
  }

  @Override
  public boolean isInterrupted() {
    return strand.interrupted;
  }

  @Override
  public State getState() {
    return !started ? State.NEW : finished ? State.TERMINATED : strand.state();
  }

  @Override
  public long getId() {
    return id;
  }

  @Override
  public StackTraceElement[] getStackTrace() {
    if (!isLive()) {
      return new StackTraceElement[0];
    }
    StackTraceElement[] frames = strand.stack();
    if (strand != Strand.currentOrNull()) {
      return frames;
    }
    // Loggers find their caller by counting frames from this one.
    StackTraceElement[] all = new StackTraceElement[frames.length + 1];
    all[0] = new StackTraceElement(Thread.class.getName(), "getStackTrace", "Thread.java", -1);
    System.arraycopy(frames, 0, all, 1, frames.length);
    return all;
  }

  @Override
  public void setContextClassLoader(@Nullable ClassLoader loader) {
    super.setContextClassLoader(loader);
    strand.setContextClassLoader(loader);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  /** Makes the order of a hash table of threads repeatable. */
  @Override
  public int hashCode() {
    return Long.hashCode(id);
  }

  @Override
  public String toString() {
    return "Thread[" + getName() + "," + getPriority() + ",main]";
  }
}
