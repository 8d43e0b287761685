package dev.tutti.report.internal.folder;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A model's table: its first rows as text, and an even sample of all rows as numbers. */
final class TablePreview {
  private static final int FIRST_ROWS = 10;
  private static final int COLUMNS = 16;
  private static final int SAMPLED_ROWS = 600;

  private final String file;
  private final int allColumns;
  private final List<String> columns;
  private final List<List<String>> firstRows = new ArrayList<>();
  private final Series sample = new Series(SAMPLED_ROWS, Series.Merge.FIRST);
  private long rows;

  TablePreview(String file, Csv csv) throws IOException {
    this.file = file;
    allColumns = csv.header().size();
    columns = csv.header().subList(0, Math.min(COLUMNS, allColumns));
    for (; csv.next(); rows++) {
      if (rows < FIRST_ROWS) {
        List<String> cells = new ArrayList<>();
        for (int column = 0; column < columns.size(); column++) {
          cells.add(csv.text(column));
        }
        firstRows.add(cells);
      }
      // The sample keeps no other rows, so their cells need no parsing.
      boolean sampled = rows % sample.stride() == 0;
      double[] numbers = new double[columns.size()];
      for (int column = 0; sampled && column < numbers.length; column++) {
        numbers[column] = csv.number(column);
      }
      sample.add(numbers);
    }
  }

  void write(JsonWriter json) throws IOException {
    json.beginObject().name("file").value(file).name("rows").value(rows);
    json.name("allColumns").value(allColumns).name("stride").value(sample.stride());
    json.name("columns").beginArray();
    for (int column = 0; column < columns.size(); column++) {
      json.beginObject().name("name").value(columns.get(column)).name("first").beginArray();
      for (List<String> row : firstRows) {
        json.value(row.get(column));
      }
      Numbers.write(json.endArray(), "sample", sample.column(column));
      json.endObject();
    }
    json.endArray().endObject();
  }
}
