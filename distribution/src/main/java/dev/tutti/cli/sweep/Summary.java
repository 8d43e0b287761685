package dev.tutti.cli.sweep;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A run's {@code summary.json}. It is empty if there is none. */
record Summary(JsonObject json) {
  static final String FILE = "summary.json";

  private static final Set<String> NOT_FIGURES =
      Set.of("format", "version", "model", "status", "partial", "error", "fingerprint", "stop_ps");

  /** They tell of the machine or the kernel, so the model's own figures come before them. */
  private static final List<String> OF_THE_RUN =
      List.of("events", "simulated_ps", "run_seconds", "threads", "ranks");

  static Summary in(Path folder) {
    return new Summary(Disk.readObject(folder.resolve(FILE)));
  }

  String text(String key) {
    return json.get(key) instanceof JsonPrimitive value ? value.getAsString() : "";
  }

  boolean isComplete() {
    return List.of("finished", "stopped").contains(text("status"))
        && text("partial").equals("false");
  }

  /** Tells these results from those of another run. */
  String signature() {
    return Digests.ofText(text("model") + json.get("options") + text("fingerprint"));
  }

  Map<String, JsonPrimitive> figures() {
    Map<String, JsonPrimitive> figures = plainValues(json);
    figures.keySet().removeAll(NOT_FIGURES);
    figures.keySet().removeAll(OF_THE_RUN);
    return figures;
  }

  Map<String, JsonPrimitive> runFigures() {
    Map<String, JsonPrimitive> figures = plainValues(json);
    figures.keySet().retainAll(OF_THE_RUN);
    return figures;
  }

  Map<String, JsonPrimitive> counters() {
    return plainValues(json.get("counters"));
  }

  Set<String> histograms() {
    return json.get("histograms") instanceof JsonObject all ? all.keySet() : Set.of();
  }

  Map<String, JsonPrimitive> statistics(String histogram) {
    return plainValues(histogram(histogram));
  }

  Optional<Quantiles> quantiles(String name) {
    JsonObject histogram = histogram(name);
    if (histogram.get("quantiles") instanceof JsonArray values
        && values.size() == Quantiles.PERCENTS.size()
        && values.asList().stream().allMatch(Summary::isNumber)
        && isNumber(histogram.get("count"))) {
      return Optional.of(
          new Quantiles(
              histogram.get("count").getAsLong(),
              values.asList().stream().map(JsonElement::getAsDouble).toList()));
    }
    return Optional.empty();
  }

  private JsonObject histogram(String name) {
    return json.get("histograms") instanceof JsonObject all
            && all.get(name) instanceof JsonObject one
        ? one
        : new JsonObject();
  }

  static boolean isNumber(@Nullable JsonElement value) {
    return value instanceof JsonPrimitive plain
        && plain.isNumber()
        && Double.isFinite(plain.getAsDouble());
  }

  private static Map<String, JsonPrimitive> plainValues(@Nullable JsonElement element) {
    Map<String, JsonPrimitive> values = new LinkedHashMap<>();
    if (element instanceof JsonObject object) {
      for (Map.Entry<String, JsonElement> entry : object.entrySet()) {
        if (entry.getValue() instanceof JsonPrimitive value) {
          values.put(entry.getKey(), value);
        }
      }
    }
    return values;
  }
}
