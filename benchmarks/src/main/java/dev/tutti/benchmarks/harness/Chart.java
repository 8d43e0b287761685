package dev.tutti.benchmarks.harness;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Bars of the cost of a packet-hop, on a logarithmic scale, as SVG. */
final class Chart {
  private static final int ROW = 22;
  private static final int LEFT = 130;
  private static final int DECADE = 140;

  private final StringBuilder rows = new StringBuilder();
  private int y = ROW;

  void add(String workload, Map<String, List<Measurement>> runs) {
    y += ROW + ROW / 2;
    text(8, " font-weight='bold'", workload);
    runs.forEach(
        (name, own) -> {
          y += ROW;
          double nanos = Medians.of(own, Measurement::nanosPerHop);
          long width = Math.max(1, Math.round(DECADE * Math.log10(nanos / 10)));
          text(8, "", name);
          rows.append(
              String.format(
                  Locale.ROOT,
                  "<rect x='%d' y='%d' width='%d' height='16' fill='%s'/>\n",
                  LEFT,
                  y - 13,
                  width,
                  name.startsWith("tutti") ? "#1f6fb5" : "#9aa3ab"));
          text(LEFT + width + 6, "", String.format(Locale.ROOT, "%,.0f", nanos));
        });
  }

  String toSvg() {
    return "<svg xmlns='http://www.w3.org/2000/svg' width='680' height='"
        + (y + ROW)
        + "' font-family='sans-serif' font-size='13'>\n"
        + "<rect width='100%' height='100%' fill='white'/>\n"
        + "<text x='8' y='22'>Nanoseconds for a packet-hop. Less is better; the scale is logarithmic, from 10.</text>\n"
        + rows
        + "</svg>\n";
  }

  private void text(long x, String attributes, String content) {
    String escaped = content.replace("&", "&amp;").replace("<", "&lt;");
    rows.append("<text x='" + x + "' y='" + y + "'" + attributes + ">" + escaped + "</text>\n");
  }
}
