package dev.tutti.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The baseline with no framework in the way. */
record HandWrittenContender(Path classes, int threads) implements Contender {
  /** Compiles it first, so that javac's time is not counted. */
  static HandWrittenContender build(Workspace workspace, int threads)
      throws IOException, InterruptedException {
    Path classes = workspace.newFolder();
    String source = workspace.file("peers", "HandWritten.java");
    Execution.of(List.of(Workspace.jdkTool("javac"), "-d", classes.toString(), source), classes);
    return new HandWrittenContender(classes, threads);
  }

  @Override
  public Measurement run(Workload workload) throws IOException, InterruptedException {
    Execution process =
        Execution.of(
            List.of(
                Workspace.jdkTool("java"),
                "-cp",
                classes.toString(),
                "HandWritten",
                workload.topology(),
                workload.flows(),
                Integer.toString(workload.stopMillis()),
                Integer.toString(threads)),
            classes);
    return new Measurement(
        process, process.figure("run_seconds"), process.figure("packet_hops"), "");
  }
}
