package dev.tutti.benchmarks.harness;

import dev.tutti.benchmarks.one.Receiver;
import dev.tutti.benchmarks.one.Sender;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Distributed ONE's experiment: half the hosts run a program that sends to the other half. */
@Command(
    name = "one",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description =
        "Times socket programs on 1,000 hosts, by TCP and by UDP, as Distributed ONE did.")
public final class OneExperiment implements Callable<Integer> {
  private static final Pattern ARRIVED = Pattern.compile("arrived=(\\d+)");

  @Option(names = "--hosts", description = "an even number")
  private int hosts = 1000;

  @Option(names = "--messages", description = "from each sender")
  private int messages = 10_000;

  @Option(names = "--bytes", description = "in each message")
  private int bytes = 512;

  @Option(names = "--heap", description = "the JVM's -Xmx")
  private String heap = "4g";

  @Option(names = "--threads", description = "of the simulation")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Override
  public Integer call() throws IOException, InterruptedException, URISyntaxException {
    if (hosts < 2 || hosts % 2 != 0 || messages < 1 || bytes < 1) {
      throw new IllegalArgumentException(
          "--hosts must be even, and it, --messages and --bytes more than 0");
    }
    try (Workspace workspace = Workspace.create()) {
      workspace.buildJar();
      System.out.println("     wall s  simulated ms  peak MB  messages that arrived");
      for (String protocol : List.of("tcp", "udp")) {
        measure(protocol, workspace);
      }
    }
    return 0;
  }

  private void measure(String protocol, Workspace workspace)
      throws IOException, InterruptedException, URISyntaxException {
    int pairs = hosts / 2;
    String task = " " + protocol + " " + messages + " " + bytes;
    Path classes =
        Path.of(Sender.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path out = workspace.newFolder();
    List<String> command =
        List.of(
            workspace.launcher(),
            "run",
            "--topology=star:hosts=" + hosts + ",rate=1Gbps,delay=4us",
            "--program-path=" + classes,
            "--program=0-" + (pairs - 1) + "=" + Sender.class.getName() + task + " " + pairs,
            "--program=" + pairs + "-" + (hosts - 1) + "=" + Receiver.class.getName() + task,
            "--threads=" + threads,
            "--out=" + out,
            "--no-report");
    Execution run = Execution.of(command, workspace.scratch(), "-Xmx" + heap);
    System.out.printf(
        Locale.ROOT,
        "%s %7.1f %13.1f %8d  %,d of %,d%n",
        protocol,
        run.wallSeconds(),
        TuttiContender.summaryIn(out).get("simulated_ps").getAsDouble() / 1e9,
        run.peakBytes() >> 20,
        ARRIVED.matcher(run.output()).results().mapToLong(it -> Long.parseLong(it.group(1))).sum(),
        (long) pairs * messages);
  }
}
