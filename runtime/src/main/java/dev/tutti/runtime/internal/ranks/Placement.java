package dev.tutti.runtime.internal.ranks;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What {@code mpirun} or {@code srun} tells a process that it starts as one of several. */
public record Placement(Starter starter, int rank, int size) {
  /** Set to anything, it makes a process run by itself whatever started it. */
  public static final String ALONE = "TUTTI_NO_MPI";

  /** Who started the process, which decides the library that can answer. */
  public enum Starter {
    OPEN_MPI("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
    /** MPICH's mpirun, or {@code srun --mpi=pmi2}. */
    PMI("PMI_RANK", "PMI_SIZE"),
    SLURM_PMIX("PMIX_RANK", "SLURM_STEP_NUM_TASKS");

    private final String rankVariable;
    private final String sizeVariable;

    Starter(String rankVariable, String sizeVariable) {
      this.rankVariable = rankVariable;
      this.sizeVariable = sizeVariable;
    }
  }

  public static Optional<Placement> ofThisProcess() {
    Optional<Placement> placement = in(System.getenv());
    return placement.isPresent() && isInherited() ? Optional.empty() : placement;
  }

  public static Optional<Placement> in(Map<String, String> environment) {
    if (environment.getOrDefault(ALONE, "").isEmpty()) {
      for (Starter starter : Starter.values()) {
        int rank = number(environment.getOrDefault(starter.rankVariable, ""));
        int size = number(environment.getOrDefault(starter.sizeVariable, ""));
        if (rank >= 0 && size >= 0) {
          return size > 1 ? Optional.of(new Placement(starter, rank, size)) : Optional.empty();
        }
      }
    }
    return Optional.empty();
  }

  private static int number(String text) {
    return !text.isEmpty() && text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : -1;
  }

  /** If a JVM stands between this one and the starter, then the variables were meant for that. */
  private static boolean isInherited() {
    return Stream.iterate(
            ProcessHandle.current().parent(), Optional::isPresent, up -> up.orElseThrow().parent())
        .map(process -> process.orElseThrow().info().command().orElse("").replaceFirst(".*/", ""))
        .takeWhile(name -> !name.matches("(mpirun|mpiexec|[op]rte|hydra|slurm|srun).*"))
        .anyMatch("java"::equals);
  }
}
