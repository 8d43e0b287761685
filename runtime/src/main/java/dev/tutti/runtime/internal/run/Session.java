package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.event.SimThread;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Gives a run its thread, its folder and its summary file, and ends it from outside. */
final class Session {
  /** How long an interrupted run may take to reach the end of its round. */
  private static final long PATIENCE_SECONDS = 3;

  /** How many times as long its closing events may take, since they write its results. */
  private static final int CLOSING_PATIENCE = 4;

  private final RunOptions options;
  private final Run run;
  private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
  private volatile boolean ended;

  Session(Object model, RunOptions options, OutputStream output) {
    this.options = options;
    options.out().ifPresent(Session::makeFolder);
    this.run = new Run(model, options, output);
  }

  void start() {
    onSimThread(this::execute);
  }

  private Optional<Outcome> execute() {
    try {
      return run.execute();
    } catch (OutOfMemoryError | InternalError e) {
      // The heap was too full even to describe the failure.
      MemoryReserve.release();
      // The JDK wraps the error if it strikes while a lambda is first used.
      Throwable cause = e.getCause() instanceof OutOfMemoryError wrapped ? wrapped : e;
      return Optional.of(run.giveUp().orElseThrow(() -> e).failedBy(cause));
    } finally {
      MemoryReserve.release();
    }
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
    watch(1, 0);
  }

  /** Each call of {@code System.exit} holds its thread for good, so another must carry on. */
  private void watch(int turn, int exitsSeen) {
    CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS)
        .execute(
            () -> {
              if (!ended) {
                int exits = ExitCall.places().size();
                if (!run.isClosing() || exits > exitsSeen || turn % CLOSING_PATIENCE == 0) {
                  onSimThread(run::giveUp);
                }
                watch(turn + 1, exits);
              }
            });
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
    ended = true;
    // Bad input found before any event is no result, and must not replace an earlier run's.
    if (!(result.failure() instanceof BadInputException && result.events() == 0)) {
      options.out().ifPresent(folder -> publish(folder, result));
    }
    outcome.complete(result);
  }

  private void publish(Path folder, Outcome result) {
    Optional<Reporter> reporter =
        options.output().report()
            ? ServiceLoader.load(Reporter.class, Reporter.class.getClassLoader()).findFirst()
            : Optional.empty();
    List<String> files = new ArrayList<>(result.recorder().files.names());
    files.add(SummaryFile.NAME);
    reporter.ifPresent(unused -> files.add("report.html"));
    SummaryFile.write(folder, SummaryFile.text(options, result, files));
    try {
      reporter.ifPresent(present -> present.write(folder));
    } catch (RuntimeException e) {
      System.err.println("warning: there is no report.html: " + e);
    }
  }

  private static void makeFolder(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw new BadInputException("--out: cannot make the folder " + folder + ": " + reason(e));
    }
    if (!Files.isWritable(folder)) {
      throw new BadInputException("--out: cannot write in the folder " + folder);
    }
    // Now, and not after a long run.
    Path summary = folder.resolve(SummaryFile.NAME);
    if (Files.exists(summary) && (Files.isDirectory(summary) || !Files.isWritable(summary))) {
      throw new BadInputException("--out: cannot replace " + summary);
    }
  }

  private static String reason(IOException e) {
    if (e instanceof FileAlreadyExistsException existing) {
      return existing.getFile() + " is a file";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof FileSystemException refused && refused.getReason() != null) {
      return refused.getReason();
    }
    return e.toString();
  }
}
