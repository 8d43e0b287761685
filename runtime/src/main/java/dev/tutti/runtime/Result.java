package dev.tutti.runtime;

import dev.tutti.runtime.internal.run.Outcome;
import java.util.List;
import java.util.Map;

/** A finished run: its model, nodes, statistics and output. */
public final class Result<M> {
  private final M model;
  private final Outcome outcome;
  private final String output;

  Result(Class<M> modelType, Outcome outcome, String output) {
    this.model = modelType.cast(outcome.model());
    this.outcome = outcome;
    this.output = output;
  }

  public M model() {
    return model;
  }

  /** Returns the nodes of this class or interface, in id order. */
  public <T> List<T> nodes(Class<T> type) {
    return outcome.nodes().ofType(type);
  }

  public long total(Counter counter) {
    return outcome.recorder().total(counter.index);
  }

  public Distribution total(Histogram histogram) {
    return outcome.recorder().distribution(histogram.index);
  }

  public <R extends Record> List<R> rows(Table<R> table) {
    return outcome.recorder().rows(table.key, table.rowType);
  }

  /** Returns what the model printed to {@code System.out}. */
  public String output() {
    return output;
  }

  /** Returns the hash of every node's events. */
  public String fingerprint() {
    return outcome.fingerprint();
  }

  /** Returns how many handlers and timers ran. */
  public long events() {
    return outcome.events();
  }

  /** Returns the simulated time at which the run ended. */
  public long endTime() {
    return outcome.endTime();
  }

  /** Returns the figures given to {@link World#summarize}. */
  public Map<String, Number> summary() {
    return outcome.figures();
  }
}
