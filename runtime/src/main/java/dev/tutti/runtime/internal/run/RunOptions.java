package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.internal.adaptive.Tuning;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The options that every model has, and the text of all options for the summary. */
record RunOptions(
    KernelChoice kernel,
    int ranks,
    Tuning tuning,
    OptionalLong stop,
    long seed,
    Optional<Path> out,
    OutputOptions output,
    List<String> command,
    Map<String, @Nullable Object> asText) {

  enum KernelChoice {
    ADAPTIVE,
    SEQUENTIAL
  }

  int threads() {
    return kernel == KernelChoice.SEQUENTIAL ? 1 : tuning.threads();
  }

  /** Counts the threads of all ranks. */
  int threadsIn(Outcome outcome) {
    return ranks == 1 ? threads() : Math.max(ranks, outcome.kernel().threads().size());
  }
}
