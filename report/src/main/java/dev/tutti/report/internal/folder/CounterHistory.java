package dev.tutti.report.internal.folder;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** The totals of the first counters that changed, over time. */
final class CounterHistory {
  private static final int COUNTERS = 100;
  private static final int POINTS = 300;

  private final Map<String, Series> counters = new LinkedHashMap<>();

  CounterHistory(Csv csv) throws IOException {
    int time = csv.header().indexOf("time_ps");
    int counter = csv.header().indexOf("counter");
    int total = csv.header().indexOf("total");
    while (csv.next()) {
      String name = csv.text(counter);
      Series series = counters.get(name);
      if (series == null && counters.size() < COUNTERS) {
        series = new Series(POINTS, Series.Merge.LAST);
        counters.put(name, series);
      }
      if (series != null) {
        series.add(csv.number(time), csv.number(total));
      }
    }
  }

  void write(JsonWriter json) throws IOException {
    json.beginArray();
    for (Map.Entry<String, Series> counter : counters.entrySet()) {
      json.beginObject().name("name").value(counter.getKey());
      Numbers.write(json, "times", counter.getValue().column(0));
      Numbers.write(json, "totals", counter.getValue().column(1));
      json.endObject();
    }
    json.endArray();
  }
}
