package dev.tutti.report.internal.folder;

import com.google.gson.stream.JsonWriter;
import dev.tutti.report.internal.folder.Series.Merge;
import java.io.IOException;
import java.util.Base64;
import java.util.List;

/** How busy each line of a drawing was, in each of a bounded number of periods and in all. */
final class LineLoads {
  private static final int FRAMES = 128;

  /** A load takes one byte, in which this stands for a full line. */
  private static final int FULL = 250;

  // A frame holds its start, its end, and then the time that each way of each line was busy.
  private static final int START = 0;
  private static final int END = 1;
  private static final int WAYS = 2;

  private final Drawing drawing;
  private final Series frames = new Series(FRAMES, Merge.FIRST, Merge.LAST, Merge.SUM);
  private final double[] whole;
  private double[] current;

  LineLoads(Drawing drawing) {
    this.drawing = drawing;
    whole = new double[WAYS + 2 * drawing.lines()];
    current = new double[whole.length];
  }

  /** Takes a port's sample. Samples come in the order of their ends. */
  void add(double end, double period, int way, double busy) {
    if (end > current[END]) {
      endFrame();
      current[START] = end - period;
      current[END] = end;
      whole[END] = end;
    }
    if (way >= 0) {
      current[WAYS + way] += busy;
      whole[WAYS + way] += busy;
    }
  }

  void endFrame() {
    if (current[END] > 0) {
      frames.add(current);
      current = new double[whole.length];
    }
  }

  /** The time of the last sample. */
  double end() {
    return whole[END];
  }

  void write(JsonWriter json) throws IOException {
    json.beginObject().name("full").value(FULL).name("frames").beginArray();
    List<double[]> periods = frames.rows();
    if (!periods.isEmpty()) {
      writeFrame(json, whole);
    }
    for (double[] frame : periods) {
      writeFrame(json, frame);
    }
    json.endArray().endObject();
  }

  private void writeFrame(JsonWriter json, double[] frame) throws IOException {
    byte[] loads = new byte[drawing.lines()];
    for (int line = 0; line < loads.length; line++) {
      loads[line] = load(frame, line);
    }
    json.beginObject().name("start").value((long) frame[START]);
    json.name("end").value((long) frame[END]);
    json.name("loads").jsonValue('"' + Base64.getEncoder().encodeToString(loads) + '"');
    json.endObject();
  }

  /** That of the busier way. Only an idle line has zero. */
  private byte load(double[] frame, int line) {
    double busy = Math.max(frame[WAYS + 2 * line], frame[WAYS + 2 * line + 1]);
    double share = busy / (frame[END] - frame[START]) / drawing.linksOf(line);
    return (byte) (busy == 0 ? 0 : Math.max(1, (int) Math.min(FULL, share * FULL + 0.5)));
  }
}
