package dev.tutti.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One finished process. Its peak memory is 0 where the system does not tell. */
record Execution(String output, double wallSeconds, long peakBytes) {
  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");
  private static final long POLL_MILLIS = 50;

  static Execution of(List<String> command, Path folder) throws IOException, InterruptedException {
    return of(command, folder, "");
  }

  /** Takes flags to add to the launcher's {@code JAVA_OPTS}. */
  static Execution of(List<String> command, Path folder, String javaOptions)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile(folder, "output", ".txt");
    long began = System.nanoTime();
    Process process = start(command, log, javaOptions);
    long peak = 0;
    while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, peakBytes(process));
    }
    double seconds = (double) (System.nanoTime() - began) / 1e9;
    String output = Files.readString(log);
    if (process.exitValue() != 0) {
      throw new IOException(String.join(" ", command) + " failed:\n" + output);
    }
    return new Execution(output, seconds, peak);
  }

  static Process start(List<String> command, Path log, String javaOptions) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().merge("JAVA_OPTS", javaOptions, (given, added) -> given + " " + added);
    return builder.start();
  }

  /** Returns the number that the process printed as {@code name=number}. */
  double figure(String name) throws IOException {
    Matcher match = Pattern.compile("\\b" + name + "=([\\d.eE+-]+)").matcher(output);
    if (!match.find()) {
      throw new IOException("Expected " + name + "=NUMBER in this output:\n" + output);
    }
    return Double.parseDouble(match.group(1));
  }

  private static long peakBytes(Process process) {
    try {
      Matcher match = PEAK.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      return match.find() ? 1024 * Long.parseLong(match.group(1)) : 0;
    } catch (IOException endedOrNotLinux) {
      return 0;
    }
  }
}
