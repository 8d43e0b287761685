package dev.tutti.runtime.internal.record;

import dev.tutti.runtime.ResultFile;
import dev.tutti.runtime.internal.value.Picoseconds;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes {@code counters-over-time.csv}: at each sample, the counters that have changed. */
public final class CounterHistory {
  public static final String NAME = "counters-over-time.csv";

  private final Recorder recorder;
  private final @Nullable ResultFile file;
  private Map<String, Long> previous = new TreeMap<>();
  private String header = "time_ps,counter,total\n";

  public CounterHistory(Recorder recorder) {
    this.recorder = recorder;
    this.file = recorder.files.create(NAME).orElse(null);
  }

  public void sample(long time) {
    if (file == null) {
      return;
    }
    Map<String, Long> current = recorder.counters();
    previous.keySet().forEach(name -> current.putIfAbsent(name, 0L));
    StringBuilder rows = new StringBuilder();
    current.forEach(
        (name, total) -> {
          if (!total.equals(previous.get(name))) {
            rows.append(
                Csv.row(
                    Picoseconds.of(time, recorder.tick),
                    name,
                    Picoseconds.ifNamed(name, total, recorder.tick)));
          }
        });
    previous = current;
    if (!rows.isEmpty()) {
      file.write(rows.insert(0, header));
      header = "";
    }
  }
}
