package dev.tutti.benchmarks.harness;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Starts a run that goes on well past its workload's time, has {@code jcmd} count each rank's live
 * objects once it gets there, and kills it. Telling the ranks apart needs Linux.
 */
record LiveHeap(Workspace workspace, Workload workload, String javaOptions) {
  private static final int TIMES_LONGER = 16;
  private static final long POLL_MILLIS = 100;
  private static final Pattern TOTAL = Pattern.compile("(?m)^Total +\\d+ +(\\d+)");
  private static final Pattern SAMPLE_TIME = Pattern.compile("(?m)^([\\d.]+),");

  /** Returns bytes. */
  List<Long> ofEachRank(int ranks) throws IOException, InterruptedException {
    Path out = workspace.newFolder();
    Path log = Files.createTempFile(workspace.scratch(), "output", ".txt");
    List<String> command =
        TuttiContender.of(workspace, "--threads", "1", "--ranks", Integer.toString(ranks))
            .command(workload.until(TIMES_LONGER * workload.stopMillis()), out);
    Process run = Execution.start(command, log, javaOptions);
    try {
      while (!hasArrived(out.resolve("timeline.csv"))) {
        if (run.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
          throw new IOException("The run ended before it was measured:\n" + Files.readString(log));
        }
      }
      List<Long> bytes = new ArrayList<>();
      for (int rank = 0; rank < ranks; rank++) {
        bytes.add(liveBytes(ranks == 1 ? run.toHandle() : processOf(rank, run)));
      }
      return bytes;
    } finally {
      // The launcher goes first, or it would report the death of its ranks.
      List<ProcessHandle> all =
          Stream.concat(Stream.of(run.toHandle()), run.descendants()).toList();
      all.forEach(ProcessHandle::destroyForcibly);
      run.waitFor();
    }
  }

  /** A run takes its samples at the same simulated times on any number of ranks. */
  private boolean hasArrived(Path timeline) throws IOException {
    return Files.exists(timeline)
        && SAMPLE_TIME
            .matcher(Files.readString(timeline))
            .results()
            .anyMatch(row -> Double.parseDouble(row.group(1)) >= workload.stopMillis() * 1e9);
  }

  private static ProcessHandle processOf(int rank, Process run) throws IOException {
    Pattern marked = Pattern.compile("(^|\0)(OMPI_COMM_WORLD|PMI)_RANK=" + rank + "\0");
    for (ProcessHandle process : run.descendants().toList()) {
      Path variables = Path.of("/proc", Long.toString(process.pid()), "environ");
      if (process.info().command().orElse("").endsWith("/java")
          && marked.matcher(Files.readString(variables, StandardCharsets.ISO_8859_1)).find()) {
        return process;
      }
    }
    throw new IOException("The run has no process for rank " + rank);
  }

  /** The histogram begins with a full collection. */
  private long liveBytes(ProcessHandle process) throws IOException, InterruptedException {
    List<String> command =
        List.of(Workspace.jdkTool("jcmd"), Long.toString(process.pid()), "GC.class_histogram");
    String histogram = Execution.of(command, workspace.scratch()).output();
    Matcher total = TOTAL.matcher(histogram);
    if (!total.find()) {
      throw new IOException("jcmd gave no total:\n" + histogram);
    }
    return Long.parseLong(total.group(1));
  }
}
