package dev.tutti.runtime.internal.event;

import dev.tutti.annotations.Model;
import dev.tutti.annotations.internal.TimeText;
import dev.tutti.runtime.SimulationException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The length of a tick. A run's threads have their model's. Any other thread has that of the model
 * which it last ran or whose result it last read, or else that of the JVM's latest run.
 */
public final class Resolution {
  public static final Resolution FINEST = new Resolution(TimeText.PICOSECOND);

  private static final Map<Long, Resolution> ALL =
      new ConcurrentHashMap<>(Map.of(FINEST.picos, FINEST));
  private static final ThreadLocal<Outside> OUTSIDE = ThreadLocal.withInitial(Outside::new);
  private static volatile Resolution latest = FINEST;

  /** What is known of a thread that belongs to no run. */
  private static final class Outside {
    @Nullable Resolution chosen;

    /** That in which it has made a time since its last run, if it has. */
    @Nullable Resolution used;
  }

  /** In one tick. */
  public final long picos;

  private Resolution(long picos) {
    this.picos = picos;
  }

  public static Resolution of(Class<?> model) {
    Model mark = model.getAnnotation(Model.class);
    if (mark == null || mark.resolution().equals("1ps")) {
      return FINEST;
    }
    return ALL.computeIfAbsent(TimeText.parseResolution(mark.resolution()), Resolution::new);
  }

  public static Resolution current() {
    if (Thread.currentThread() instanceof SimThread thread) {
      return thread.resolution;
    }
    Resolution chosen = OUTSIDE.get().chosen;
    return chosen != null ? chosen : latest;
  }

  /** Returns the current one to a caller that makes a time, which a later run might be given. */
  public static Resolution forNewTime() {
    return Thread.currentThread() instanceof SimThread thread ? thread.resolution : usedOutside();
  }

  private static Resolution usedOutside() {
    Resolution current = current();
    OUTSIDE.get().used = current;
    return current;
  }

  /** Makes this the resolution of the calling thread, which starts a run of the model. */
  public void beginRun(Class<?> model) {
    if (Thread.currentThread() instanceof SimThread thread) {
      if (thread.context != null && thread.resolution != this) {
        throw new SimulationException(
            model.getSimpleName() + " cannot run within a model that has another resolution");
      }
      thread.resolution = this;
    }
    latest = this;
    choose(model);
  }

  /** Forgets the times that the calling thread has made for the run itself. */
  public static void endRun() {
    OUTSIDE.get().used = null;
  }

  /** Makes this the resolution of a thread outside any run, which deals with the model next. */
  public void choose(Class<?> model) {
    Outside outside = OUTSIDE.get();
    if (outside.used != null && outside.used != this) {
      System.err.println(
          ("warning: This thread has made times in ticks of %s outside a run, but %s counts in"
                  + " ticks of %s. Those times mean something else to it. Give it times as text, in"
                  + " options, or make them within the model.")
              .formatted(outside.used, model.getSimpleName(), this));
      outside.used = null;
    }
    outside.chosen = this;
  }

  public long parse(String text) {
    return TimeText.parse(text, picos);
  }

  /** Reads the time in an annotation, whose place the error names. */
  public long parse(String text, String place) {
    try {
      return parse(text);
    } catch (IllegalArgumentException e) {
      throw new SimulationException(place + " does not suit this model: " + e.getMessage());
    }
  }

  public String format(long ticks) {
    return TimeText.format(ticks, picos);
  }

  /** Says how far time reaches. */
  public String longest() {
    return TimeText.longest(picos);
  }

  /** Returns the fewest ticks that last this long. */
  public long ticksCovering(long picoseconds) {
    return (picoseconds + picos - 1) / picos;
  }

  @Override
  public String toString() {
    return format(1);
  }
}
