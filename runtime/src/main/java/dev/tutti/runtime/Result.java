package dev.tutti.runtime;

import dev.tutti.runtime.internal.event.Resolution;
import dev.tutti.runtime.internal.run.Outcome;
import java.util.List;
import java.util.Map;

/**
 * A finished run, from {@link Simulation#run}: its model, nodes, statistics and output. Its times
 * are in the model's ticks, and reading them makes {@link Time} count in those on this thread.
 *
 * @param <M> the model's class
 */
public final class Result<M> {
  private final M model;
  private final Outcome outcome;
  private final String output;

  Result(Class<M> modelType, Outcome outcome, String output) {
    this.model = modelType.cast(outcome.model());
    this.outcome = outcome;
    this.output = output;
  }

  /** Returns the model, as its last global event left it. */
  public M model() {
    outcome();
    return model;
  }

  /** Returns the nodes of this class or interface, in id order. */
  public <T> List<T> nodes(Class<T> type) {
    return outcome().nodes().ofType(type);
  }

  /** Returns the counter's sum in this run. */
  public long total(Counter counter) {
    return outcome().recorder().total(counter.index);
  }

  /** Returns the histogram's values in this run. */
  public Distribution total(Histogram histogram) {
    return outcome().recorder().distribution(histogram.index);
  }

  /** Returns the rows in order of time, then node. A table that was collected has kept none. */
  public <R extends Record> List<R> rows(Table<R> table) {
    return outcome().recorder().rows(table.key, table.rowType);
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
    return outcome().endTime();
  }

  /** Returns the figures given to {@link World#summarize} and {@link World#summarizeQuietly}. */
  public Map<String, Number> summary() {
    return outcome().figures();
  }

  private Outcome outcome() {
    Resolution.of(model.getClass()).choose(model.getClass());
    return outcome;
  }
}
