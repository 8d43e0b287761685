package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.event.SimThread;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Gives a run its thread, its folder and its summary file, and ends it from outside. */
final class Session {
  /** How long an interrupted run may take to reach the end of its round. */
  private static final long PATIENCE_SECONDS = 3;

  private final RunOptions options;
  private final Run run;
  private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();

  Session(Object model, RunOptions options, OutputStream output) {
    this.options = options;
    this.run = new Run(model, options, output);
    options.out().ifPresent(Session::makeFolder);
  }

  void start() {
    onSimThread(run::execute);
  }

  Outcome await() {
    try {
      return outcome.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      throw new SimulationException("The run failed", Objects.requireNonNull(e.getCause()));
    }
  }

  /** Ends the run early, even if the model's code never returns. */
  void interrupt() {
    run.interrupt();
    CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS)
        .execute(() -> onSimThread(run::giveUp));
  }

  private void onSimThread(Supplier<Optional<Outcome>> body) {
    Runnable task =
        () -> {
          try {
            body.get().ifPresent(this::finish);
          } catch (RuntimeException | Error e) {
            outcome.completeExceptionally(e);
          }
        };
    new SimThread("tutti-0", task).start();
  }

  private void finish(Outcome result) {
    // Bad input found before any event is no result, and must not replace an earlier run's.
    if (!(result.failure() instanceof BadInputException && result.events() == 0)) {
      options.out().ifPresent(folder -> SummaryFile.write(folder, options, result));
    }
    outcome.complete(result);
  }

  private static void makeFolder(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new BadInputException(
          "--out: cannot make the folder "
              + folder
              + ": "
              + (Files.exists(folder) ? "a file has that name" : e.getMessage()));
    }
    if (!Files.isWritable(folder)) {
      throw new BadInputException("--out: cannot write in the folder " + folder);
    }
  }
}
