package dev.tutti.programs.internal.host;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tutti.runtime.ResultFile;
import dev.tutti.runtime.Table;
import dev.tutti.runtime.World;
import java.util.HashMap;
import java.util.Map;

/** Shows programs' lines under their hosts' names, and keeps a file for each host. */
final class Output {
  record Row(int host, String bytes) {}

  private static final Table<Row> ROWS = Table.named("program_output", Row.class);

  private final Map<Integer, ResultFile> files = new HashMap<>();

  void collectIn(World world) {
    world.collect(ROWS, this::keep);
  }

  void addHost(int host, World world) {
    world.resultFile("host" + host + ".log").ifPresent(file -> files.put(host, file));
    keep(host, new byte[0]);
  }

  /** For handlers and global events, whose lines the runtime puts in order of time. */
  static void print(int host, String bytes, Setup setup) {
    byte[] line = ("host" + host + ": " + bytes + "\n").getBytes(ISO_8859_1);
    System.out.write(line, 0, line.length);
    if (setup.keepsFiles()) {
      ROWS.add(new Row(host, bytes));
    }
  }

  private void keep(Row row) {
    keep(row.host(), (row.bytes() + "\n").getBytes(ISO_8859_1));
  }

  private void keep(int host, byte[] bytes) {
    ResultFile file = files.get(host);
    if (file != null) {
      file.write(bytes, 0, bytes.length);
    }
  }
}
