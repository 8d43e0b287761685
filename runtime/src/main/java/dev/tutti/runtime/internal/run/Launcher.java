package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.cluster.Cluster;
import dev.tutti.runtime.internal.kernel.Controls;
import dev.tutti.runtime.internal.progress.Progress;
import dev.tutti.runtime.internal.ranks.Ranks;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a generated {@code Main} and {@code Simulation.run} come in. */
public final class Launcher {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  /** How long the JVM waits, once it is told to end, for the results to be written. */
  private static final long SHUTDOWN_SECONDS = 30;

  private Launcher() {}

  /** Runs the model as a program, and exits. */
  public static void main(Class<?> modelType, String[] arguments) {
    Class<?> main =
        StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE).getCallerClass();
    main(modelType, modelType.getSimpleName(), javaCommand(main.getName()), arguments);
  }

  /** Runs the model as the command {@code tutti run} with these sources, and exits. */
  public static void main(Class<?> modelType, List<String> sources, String[] arguments) {
    List<String> program = Stream.concat(Stream.of("./tutti", "run"), sources.stream()).toList();
    main(modelType, ("tutti run " + String.join(" ", sources)).strip(), program, arguments);
  }

  private static List<String> javaCommand(String mainClass) {
    return List.of("java", "-cp", System.getProperty("java.class.path", "."), mainClass);
  }

  private static void main(
      Class<?> modelType, String command, List<String> program, String[] arguments) {
    CountDownLatch reported = new CountDownLatch(1);
    int status;
    try {
      status = runProgram(modelType, command, program, arguments, reported);
    } catch (BadInputException | SimulationException | UncheckedIOException e) {
      status = report(e);
    } finally {
      System.out.flush();
      reported.countDown();
    }
    System.exit(status);
  }

  private static int runProgram(
      Class<?> modelType,
      String command,
      List<String> program,
      String[] words,
      CountDownLatch reported) {
    // Before the model's classes load, since one may keep System.out in a field.
    PrintStream output = PrintRouter.install();
    Object model = instantiate(modelType);
    Arguments arguments = new Arguments(model, words);
    Optional<String> text = arguments.requestedText(command);
    if (text.isPresent()) {
      output.print(text.get());
      return 0;
    }
    RunOptions options = arguments.options(program);
    Progress progress = Progress.onStandardError(options.stop());
    Session session = new Session(model, options, progress.guard(output), progress, null);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> endEarly(session, reported)));
    MemoryReserve.hold();
    session.start();
    Outcome outcome = session.await();
    output.flush();
    RuntimeException failure = outcome.failure();
    int status = failure == null ? 0 : report(failure);
    if (output.checkError()) {
      System.err.println("error: Standard output was closed or full, so some output is lost");
      status = Math.max(status, FAILED);
    }
    if (failure == null || outcome.events() > 0) {
      System.err.println(ClosingSummary.of(options, outcome, session.report()));
    }
    return status;
  }

  /** Runs the model and returns what it left, or throws its failure. */
  public static Outcome runInProcess(Class<?> modelType, String[] words, OutputStream output) {
    return runInProcess(modelType, words, output, null);
  }

  /** Does the same as the leader of a cluster, whose other ranks {@link #follow}. */
  public static Outcome runInProcess(
      Class<?> modelType, String[] words, OutputStream output, @Nullable Cluster cluster) {
    PrintRouter.install();
    try {
      Object model = instantiate(modelType);
      String main = modelType.getName().replaceFirst("[^.]+$", "Main");
      RunOptions options = new Arguments(model, words).options(javaCommand(main));
      Session session = new Session(model, options, output, null, cluster);
      session.start();
      Outcome outcome = session.await();
      if (outcome.failure() != null) {
        throw outcome.failure();
      }
      return outcome;
    } finally {
      PrintRouter.uninstall();
    }
  }

  /** Serves the leader until the run ends. The calling thread must be a {@code SimThread}. */
  public static void follow(Class<?> modelType, String[] words, Ranks ranks, Controls controls) {
    PrintRouter.install();
    try {
      RunOptions options = new Arguments(instantiate(modelType), words).options(List.of());
      new Kernels(modelType, options, controls).follower(ranks).serve();
    } finally {
      PrintRouter.uninstall();
    }
  }

  /** Checks a command line without running the model, and returns every option's value. */
  public static Map<String, @Nullable Object> check(Class<?> modelType, String[] words) {
    return new Arguments(instantiate(modelType), words).options(List.of()).asText();
  }

  private static void endEarly(Session session, CountDownLatch reported) {
    if (reported.getCount() == 0) {
      return;
    }
    Optional<String> exit = ExitCall.places().stream().findFirst();
    exit.ifPresent(
        place ->
            System.err.println(
                "warning: "
                    + place
                    + " called System.exit. End a run with Sim.requestStop() or world.stop()."));
    session.interrupt();
    try {
      if (!reported.await(SHUTDOWN_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("error: gave up waiting for the model to write its results");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static Object instantiate(Class<?> modelType) {
    try {
      Constructor<?> constructor = modelType.getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (InvocationTargetException | ExceptionInInitializerError e) {
      if (e.getCause() instanceof BadInputException badInput) {
        throw badInput;
      }
      throw new SimulationException(
          "The model failed in making a " + modelType.getSimpleName(),
          Objects.requireNonNull(e.getCause()));
    } catch (ReflectiveOperationException e) {
      throw new SimulationException(
          modelType.getName() + " needs a constructor without parameters");
    }
  }

  /** Prints a failure, and returns its exit status. */
  private static int report(RuntimeException failure) {
    Throwable cause = failure.getCause();
    if (failure instanceof UncheckedIOException && cause != null) {
      System.err.println("error: " + failure.getMessage() + ": " + cause.getMessage());
      return FAILED;
    }
    System.err.println("error: " + failure.getMessage());
    if (cause instanceof OutOfMemoryError) {
      System.err.println("Out of memory. Give Java more, for example with JAVA_OPTS=-Xmx8g.");
    } else if (cause != null) {
      cause.printStackTrace(System.err);
    }
    return failure instanceof BadInputException ? BAD_INPUT : FAILED;
  }
}
