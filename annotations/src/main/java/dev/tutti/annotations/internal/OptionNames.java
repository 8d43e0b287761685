package dev.tutti.annotations.internal;

import java.util.Locale;
import java.util.Set;

/** How {@code @Param} fields are named on the command line. */
public final class OptionNames {
  /** The options that every {@code Main} has, which a model cannot take for its own. */
  public static final Set<String> RESERVED =
      Set.of(
          "--threads",
          "--stop",
          "--seed",
          "--out",
          "--overwrite",
          "--no-report",
          "--watch",
          "--watch-port",
          "--trace",
          "--mpi-ranks",
          "--mpi-hosts",
          "--mpi-restarts",
          "--mpirun",
          "--checkpoint-dir",
          "--checkpoint-every",
          "--checkpoint-interval",
          "--resume",
          "--kernel",
          "--help",
          "--version",
          "--cut-threshold",
          "--plan",
          "--planner",
          "--rank-speeds",
          "--rank-bandwidths",
          "--load-estimate",
          "--parallel-rounds",
          "--fixed-partition",
          "--cost-trace");

  private OptionNames() {}

  /** Turns {@code maxRTTMillis} into {@code --max-rtt-millis}. */
  public static String of(String fieldName) {
    return "--"
        + fieldName
            .replaceAll("(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})|_", "-")
            .toLowerCase(Locale.ROOT);
  }
}
