package dev.tutti.runtime.internal.ranks;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongPredicate;

/**
 * A run that is to be started on several ranks.
 *
 * @param hosts where the ranks go, the leader first
 * @param restarts how often to start again after a rank has died
 * @param afterCrash takes a test for the stamps of this job's checkpoints, and gives the words to
 *     start again with, or none if the run keeps no checkpoints
 */
public record Job(
    Entry entry,
    List<String> words,
    List<Host> hosts,
    Optional<String> mpirun,
    int restarts,
    Function<LongPredicate, Optional<List<String>>> afterCrash) {

  /**
   * How another JVM gets to the same model.
   *
   * @param words what comes before the model's options
   * @param localFlags JVM flags that hold only on this machine
   */
  public record Entry(String mainClass, List<String> words, List<String> localFlags) {}

  /** A machine, and how many ranks it takes. */
  public record Host(String name, int ranks) {
    public static final String LOCAL = "localhost";
  }

  public int ranks() {
    return hosts.stream().mapToInt(Host::ranks).sum();
  }

  public boolean isLocal() {
    return hosts.stream().allMatch(host -> host.name().equals(Host.LOCAL));
  }
}
