package dev.tutti.runtime;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * The whole model, as a global event sees it. Handlers cannot use it. Times and delays are in
 * ticks, as {@link Time} makes them. Only Tutti implements this interface, so it may gain methods.
 */
public interface World {
  /** Registers {@code node} and returns it. Ids count from 0, in the order of these calls. */
  <T> T add(T node);

  /** Returns the nodes of this class or interface, in id order. */
  <T> List<T> nodes(Class<T> type);

  /** Returns the id of a node, or of the node behind a link. */
  int id(Object node);

  /** Returns a link with its own delay, to store in a {@code @Link} field of {@code from}. */
  <T> T link(Object from, T to, long delay);

  /** Returns the node behind a link. Given a node, returns it. */
  <T> T target(T link);

  /**
   * Changes a delay for the events sent from now on. {@code to} is a link made by {@link #link}, or
   * a node, which stands for all the links that {@code from} has to it when this event ends.
   */
  void setDelay(Object from, Object to, long delay);

  /**
   * Replaces the {@code @Node(delay)} of a class and its subclasses, for the events sent from now
   * on, and for nodes that are added later too. It also replaces what {@link #setDelay} has set for
   * references to them.
   */
  void setNodeDelay(Class<?> type, long delay);

  /**
   * Makes a link lose the events sent from now on; those on their way still arrive. The other
   * direction is another link. {@code to} is as in {@link #setDelay}.
   */
  void takeDown(Object from, Object to);

  /** Undoes {@link #takeDown}. */
  void bringUp(Object from, Object to);

  /** Runs a global event at {@code time}, which cannot be in the past. */
  void at(long time, Runnable event);

  /** Runs a global event after each {@code period} from now. It does not keep the run going. */
  void every(long period, Runnable event);

  /** Ends the run after this global event. */
  void stop();

  /**
   * Runs {@code action} last of all, however the run ends. This is the place to write result files:
   * a failure skips the {@code "end"} events, but not this.
   */
  void onFinish(Runnable action);

  /**
   * Hands the table's rows to {@code consumer}, in order, instead of keeping them or writing them
   * to {@code NAME.csv}. Rows that were kept so far come first. A table may have several consumers.
   *
   * <p>The consumer runs while the nodes are paused, at moments that depend on the kernel, and has
   * had every earlier row when a global event starts. It is outside the simulation: {@link Sim},
   * the statistics and changes to the world are refused there, and it must leave the nodes alone.
   */
  <R extends Record> void collect(Table<R> table, Consumer<? super R> consumer);

  /**
   * Says how to estimate the load, by which a cluster's ranks share the nodes. Several estimators
   * add up. They are called only to make a plan, while the nodes are paused and outside the
   * simulation, and must change nothing.
   */
  void expectLoad(Consumer<ExpectedLoad> estimator);

  /**
   * Keeps a node on the rank that it is first given to, or is on now. This is for a node with state
   * that cannot be saved, so checkpoints of the run resume by replay.
   */
  void keepInPlace(Object node);

  /**
   * Does the same. Whenever the node is about to go from another rank to the leader, {@code pack}
   * runs on that rank, outside the simulation. It may copy into the node what global events need of
   * that process's state, and must refer to nothing but the node's own objects.
   */
  void keepInPlace(Object node, Runnable pack);

  /** Returns the value of {@code --seed}. */
  long seed();

  /** Returns the value of {@code --stop}, if it was given. */
  OptionalLong stopTime();

  /** Returns the folder of {@code --out}, which exists, if it was given. */
  Optional<Path> outputFolder();

  /** Makes a file of this name in the folder of {@code --out}, if that was given. */
  Optional<ResultFile> resultFile(String name);

  /**
   * Returns a writer that all handlers and global events may share, in a static field or in nodes.
   * Its text comes out by time and then by node, as that of {@code System.out} does. It goes to a
   * UTF-8 file of this name in the folder of {@code --out}, or without that to standard output. One
   * name always gives the same writer. The run flushes and closes the file, so {@code flush} and
   * {@code close} do nothing.
   */
  PrintWriter writer(String name);

  /** Samples the nodes that are {@link Sampled} after each {@code period} from now. */
  void sampleEvery(long period);

  /**
   * Adds a figure to {@code summary.json} and to the closing summary, or replaces one of this name.
   *
   * @throws IllegalArgumentException if {@code summary.json} has such a key of its own
   */
  void summarize(String name, Number value);

  /**
   * Does as {@link #summarize}, but leaves the figure out of the closing summary: it is only in
   * {@code summary.json} and {@link Result#summary}. For one name, the latest of these calls
   * counts.
   */
  void summarizeQuietly(String name, Number value);

  /** Adds a line to the closing summary, and to the {@code notes} of {@code summary.json}. */
  void note(String line);

  /**
   * Makes the run fail with this message when it ends, as when a check of its results does not
   * hold. Unlike an exception, this stops nothing, so the results stay whole. The first message
   * counts.
   */
  void markFailed(String message);
}
