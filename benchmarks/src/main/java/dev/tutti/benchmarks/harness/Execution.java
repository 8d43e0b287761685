package dev.tutti.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One finished process. Its CPU time and peak memory are 0 where the system does not tell. */
record Execution(String output, double wallSeconds, double cpuSeconds, long peakBytes) {
  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");
  private static final long POLL_MILLIS = 50;
  private static final double TICKS_PER_SECOND = 100;

  static Execution of(List<String> command, Path folder) throws IOException, InterruptedException {
    return of(command, folder, "");
  }

  /** Runs a class with plain {@code java}, and no flags. */
  static Execution ofJava(String classPath, String mainClass, List<String> arguments, Path folder)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of(Workspace.jdkTool("java"), "-cp", classPath, mainClass));
    command.addAll(arguments);
    return of(command, folder);
  }

  /** Takes flags to add to the launcher's {@code JAVA_OPTS}. */
  static Execution of(List<String> command, Path folder, String javaOptions)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile(folder, "output", ".txt");
    double cpuBefore = cpuSecondsOfChildren();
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
    return new Execution(output, seconds, cpuSecondsOfChildren() - cpuBefore, peak);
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

  /** Returns the first line of the output that has this start, without its indent. */
  String line(String start) throws IOException {
    return output
        .lines()
        .map(String::strip)
        .filter(line -> line.startsWith(start))
        .findFirst()
        .orElseThrow(() -> new IOException("Expected " + start + " in this output:\n" + output));
  }

  /** Linux adds a child's time to its parent's cutime and cstime once the child has ended. */
  private static double cpuSecondsOfChildren() {
    try {
      String stat = Files.readString(Path.of("/proc/self/stat"));
      String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
      return (double) (Long.parseLong(fields[13]) + Long.parseLong(fields[14])) / TICKS_PER_SECOND;
    } catch (IOException notLinux) {
      return 0;
    }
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
