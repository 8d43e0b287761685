package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.cluster.Cluster;
import dev.tutti.runtime.internal.event.References;
import dev.tutti.runtime.internal.event.Resolution;
import dev.tutti.runtime.internal.options.Arguments;
import dev.tutti.runtime.internal.options.PlanOptions;
import dev.tutti.runtime.internal.options.RunOptions;
import dev.tutti.runtime.internal.progress.Progress;
import dev.tutti.runtime.internal.ranks.Job;
import dev.tutti.runtime.internal.ranks.Membership;
import dev.tutti.runtime.internal.ranks.Placement;
import dev.tutti.runtime.internal.ranks.Transport;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a model as a program. A generated {@code Main} of any release comes in here. */
public final class Launcher {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;
  private static final int INTERRUPTED = 130;

  private Launcher() {}

  /** Runs the model as a program, and exits. The {@code Main} of every version calls this. */
  public static void main(Class<?> modelType, String[] arguments) {
    Class<?> main =
        StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE).getCallerClass();
    Job.Entry entry = new Job.Entry(main.getName(), List.of(), List.of());
    main(
        new Program(modelType, modelType.getSimpleName(), javaCommand(main.getName()), entry),
        arguments);
  }

  /** Runs the model as the command {@code tutti run} with these sources, and exits. */
  public static void main(
      Class<?> modelType, List<String> sources, Job.Entry entry, String[] arguments) {
    List<String> command = Stream.concat(Stream.of("./tutti", "run"), sources.stream()).toList();
    String name = ("tutti run " + String.join(" ", sources)).strip();
    main(new Program(modelType, name, command, entry), arguments);
  }

  static List<String> javaCommand(String mainClass) {
    return List.of("java", "-cp", System.getProperty("java.class.path", "."), mainClass);
  }

  private static void main(Program program, String[] arguments) {
    Shutdown shutdown = new Shutdown();
    int status;
    try {
      Optional<Placement> placement = Placement.ofThisProcess();
      status =
          placement.isPresent()
              ? new RankProgram(program, placement.get(), shutdown).run(arguments)
              : runProgram(program, arguments, null, shutdown);
    } catch (BadInputException | SimulationException | UncheckedIOException e) {
      status = report(e);
    } finally {
      System.out.flush();
      shutdown.reported();
    }
    System.exit(status);
  }

  /** Runs the model alone or as the leader, or else has other processes run it. */
  static int runProgram(
      Program program, String[] words, @Nullable Membership membership, Shutdown shutdown) {
    // Before the model's classes load, since one may keep System.out in a field.
    PrintStream output = PrintRouter.install();
    Object model = instantiate(program.model());
    Arguments arguments = new Arguments(model, words);
    Optional<String> text = arguments.requestedText(program.name());
    if (text.isPresent()) {
      output.print(text.get());
      return 0;
    }
    int ranks = membership == null ? arguments.cluster().ranks() : membership.size();
    PlanOptions planning = arguments.planning(ranks);
    if (planning.printOnly()) {
      output.print(DryRun.plan(model, words, ranks));
      return 0;
    }
    if (membership != null) {
      arguments.asOneOf(membership.size(), membership.cores());
    } else if (arguments.cluster().wantsRanks()) {
      PrintRouter.uninstall();
      Job job = arguments.cluster().job(program.entry(), List.of(words));
      return Transport.find().launch(job);
    }
    RunOptions options = arguments.options(program.command());
    Cluster cluster =
        membership == null
            ? null
            : new Invitation(List.of(words), arguments.words())
                .send(membership, program.model(), options, planning);
    Progress progress = Progress.onStandardError(options.stop());
    Session session = new Session(model, options, progress.guard(output), progress, cluster);
    shutdown.onEarlyEnd(() -> endEarly(session), session::isSaving);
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
    // The signal may have gone to another rank.
    boolean signalled = outcome.ending() == Ending.INTERRUPTED && ExitCall.places().isEmpty();
    return membership != null && signalled ? INTERRUPTED : status;
  }

  private static void endEarly(Session session) {
    ExitCall.places().stream()
        .findFirst()
        .ifPresent(place -> System.err.println("warning: " + ExitCall.complaint(place)));
    session.interrupt();
  }

  /** Makes the model. From here on, the calling thread counts time in its ticks. */
  static Object instantiate(Class<?> modelType) {
    Resolution resolution = Resolution.of(modelType);
    TimeConstants.claim(modelType, resolution);
    resolution.beginRun(modelType);
    try {
      Constructor<?> constructor = modelType.getDeclaredConstructor();
      constructor.setAccessible(true);
      References.beginModel();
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
  static int report(RuntimeException failure) {
    Throwable cause = failure.getCause();
    if (failure instanceof UncheckedIOException && cause != null) {
      System.err.println("error: " + failure.getMessage() + ": " + cause.getMessage());
      return FAILED;
    }
    System.err.println("error: " + failure.getMessage());
    if (cause instanceof OutOfMemoryError) {
      System.err.println("Out of memory. Give Java more, for example with JAVA_OPTS=-Xmx8g.");
    } else if (cause != null) {
      ModelTrace.print(cause);
    }
    return failure instanceof BadInputException ? BAD_INPUT : FAILED;
  }
}
