package dev.tutti.report.internal;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Writes a result folder without running anything. */
public final class MadeUpRun {
  public static final String PORTS =
      "time_ps,node,port,peer,waiting,utilization,bytes,drops,marks,period_ps";
  public static final String NODES = "node,kind,name,latitude,longitude";
  public static final String COMPLETIONS = "time_ps,flow,bytes,fct_ps,slowdown";
  public static final String TIMELINE =
      "time_ps,period_ps,throughput_bps,waiting,longest_queue,drops,marks,running_flows";

  private final Path folder;
  private final List<int[]> links = new ArrayList<>();

  public MadeUpRun(Path folder) {
    this.folder = folder;
  }

  /** A summary at 4 of 10 microseconds, with further members. */
  public static String summary(String status, String members) {
    return """
        {"model": "my.Model", "status": "%s", "events": 1000, "simulated_ps": 4000000,
         "stop_ps": 10000000, "run_seconds": 0.5, "thread_seconds":
         [{"processing": 0.3, "waiting": 0.15, "messaging": 0.05}]%s}"""
        .formatted(status, members.isEmpty() ? "" : "," + members);
  }

  public void file(String name, String... lines) throws IOException {
    Files.writeString(folder.resolve(name), String.join("\n", lines) + "\n");
  }

  public void rows(String name, String header, int count, IntFunction<String> row)
      throws IOException {
    try (Writer text = Files.newBufferedWriter(folder.resolve(name))) {
      text.write(header + "\n");
      for (int i = 0; i < count; i++) {
        text.write(row.apply(i) + "\n");
      }
    }
  }

  public void link(int a, int b) {
    links.add(new int[] {a, b});
  }

  /** Writes the links so far. Hosts are numbered first. */
  public void network(int hosts, int switches) throws IOException {
    rows("nodes.csv", NODES, hosts + switches, i -> i + (i < hosts ? ",host,,," : ",switch,,,"));
    rows(
        "links.csv",
        "link,a,b,rate_bps,delay_ps",
        links.size(),
        i -> i + "," + links.get(i)[0] + "," + links.get(i)[1] + ",100000000000,1000000");
  }

  public void fatTree(int k) throws IOException {
    int half = k / 2;
    int hosts = k * half * half;
    int edges = k * half;
    for (int i = 0; i < hosts; i++) {
      int edge = i / half;
      link(i, hosts + edge);
      link(hosts + edge, hosts + edges + edge / half * half + i % half);
      link(hosts + edges + edge, hosts + 2 * edges + i % (half * half));
    }
    network(hosts, 2 * edges + half * half);
  }

  public void torus(int side) throws IOException {
    for (int i = 0; i < side * side; i++) {
      link(i, i / side * side + (i + 1) % side);
      link(i, (i + side) % (side * side));
    }
    network(side * side, 0);
  }

  /** One way of each link is 10% busy in the first microsecond, 20% in the second, and so on. */
  public void samples(int periods) throws IOException {
    rows(
        "ports.csv",
        PORTS,
        periods * links.size(),
        i -> {
          int period = i / links.size();
          int link = i % links.size();
          String port = links.get(link)[0] + "," + link + "," + links.get(link)[1];
          return (period + 1) + "000000," + port + ",3,0." + (period % 9 + 1) + ",1500,0,1,1000000";
        });
    rows("timeline.csv", TIMELINE, periods, i -> (i + 1) + "000000,1000000,5000000000,7,3,0,1,2");
  }

  /** Flow i takes i + 1 microseconds. */
  public void flows(int count) throws IOException {
    rows(
        "completions.csv",
        COMPLETIONS,
        count,
        i -> "1," + i + "," + (100L << i % 16) + "," + (i + 1) + "000000," + (1 + i % 7) + ".5");
  }
}
