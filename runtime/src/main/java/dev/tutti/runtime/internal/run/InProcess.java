package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.internal.cluster.Cluster;
import dev.tutti.runtime.internal.event.Resolution;
import dev.tutti.runtime.internal.kernel.Controls;
import dev.tutti.runtime.internal.options.Arguments;
import dev.tutti.runtime.internal.options.RunOptions;
import dev.tutti.runtime.internal.ranks.Ranks;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs, plans or checks a model for a caller in this JVM, such as {@code Simulation.run}. */
public final class InProcess {
  private InProcess() {}

  /** Runs the model and returns what it left, or throws its failure. */
  public static Outcome run(Class<?> modelType, String[] words, OutputStream output) {
    return run(modelType, words, output, null);
  }

  /** Does the same as the leader of a cluster, whose other ranks {@link #follow}. */
  public static Outcome run(
      Class<?> modelType, String[] words, OutputStream output, @Nullable Cluster cluster) {
    PrintRouter.install();
    try {
      Object model = Launcher.instantiate(modelType);
      String main = modelType.getName().replaceFirst("[^.]+$", "Main");
      RunOptions options = new Arguments(model, words).options(Launcher.javaCommand(main));
      Session session = new Session(model, options, output, null, cluster);
      session.start();
      Outcome outcome = session.await();
      if (outcome.failure() != null) {
        throw outcome.failure();
      }
      return outcome;
    } finally {
      Resolution.endRun();
      PrintRouter.uninstall();
    }
  }

  /** Serves the leader until the run ends. The calling thread must be a {@code SimThread}. */
  public static void follow(Class<?> modelType, String[] words, Ranks ranks, Controls controls) {
    PrintRouter.install();
    try {
      RunOptions options = new Arguments(Launcher.instantiate(modelType), words).options(List.of());
      new Kernels(modelType, options, controls).follower(ranks).serve();
    } finally {
      Resolution.endRun();
      PrintRouter.uninstall();
    }
  }

  /** Builds the model, and returns how so many ranks would share it. */
  public static String plan(Class<?> modelType, String[] words, int ranks) {
    PrintRouter.install();
    try {
      return DryRun.plan(Launcher.instantiate(modelType), words, ranks);
    } finally {
      Resolution.endRun();
      PrintRouter.uninstall();
    }
  }

  /** Checks a command line without running the model, and returns every option's value. */
  public static Map<String, @Nullable Object> check(Class<?> modelType, String[] words) {
    try {
      return new Arguments(Launcher.instantiate(modelType), words).options(List.of()).asText();
    } finally {
      Resolution.endRun();
    }
  }
}
