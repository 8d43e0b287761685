package dev.tutti.report.internal.folder;

import static dev.tutti.report.internal.folder.Series.Merge.LAST;
import static dev.tutti.report.internal.folder.Series.Merge.MAX;
import static dev.tutti.report.internal.folder.Series.Merge.SUM;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;

/** The whole network over time. Merged samples keep their peaks, and the mean of their rates. */
final class Timeline {
  private static final int POINTS = 600;
  private static final int PERIOD = 1;
  private static final int THROUGHPUT = 2;
  private static final List<String> COLUMNS =
      List.of(
          "time_ps",
          "period_ps",
          "throughput_bps",
          "drops",
          "marks",
          "waiting",
          "longest_queue",
          "running_flows");

  private final Series series = new Series(POINTS, LAST, SUM, SUM, SUM, SUM, MAX);

  Timeline(Csv csv) throws IOException {
    int[] places = new int[COLUMNS.size()];
    for (int i = 0; i < places.length; i++) {
      places[i] = csv.header().indexOf(COLUMNS.get(i));
    }
    while (csv.next()) {
      double[] row = new double[places.length];
      for (int i = 0; i < row.length; i++) {
        row[i] = csv.amount(places[i]);
      }
      if (row[PERIOD] > 0) {
        row[THROUGHPUT] *= row[PERIOD];
        series.add(row);
      }
    }
    for (double[] row : series.rows()) {
      row[THROUGHPUT] /= row[PERIOD];
    }
  }

  void write(JsonWriter json) throws IOException {
    json.beginObject().name("merged").value(series.stride());
    for (int i = 0; i < COLUMNS.size(); i++) {
      Numbers.write(json, COLUMNS.get(i), series.column(i));
    }
    json.endObject();
  }
}
