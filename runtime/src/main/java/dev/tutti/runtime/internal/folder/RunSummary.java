package dev.tutti.runtime.internal.folder;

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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A run's {@code summary.json}, of this release or an earlier one. Any key may be missing. */
public record RunSummary(JsonObject json) {
  public static final int FORMAT = 1;

  /** Where a histogram's quantiles lie. */
  public static final List<Double> PERCENTS =
      DoubleStream.concat(
              IntStream.range(0, 100).asDoubleStream(), DoubleStream.of(99.5, 99.9, 100))
          .boxed()
          .toList();

  private static final Set<String> NOT_FIGURES =
      Set.of("format", "version", "model", "status", "partial", "error", "fingerprint", "stop_ps");

  private static final List<String> OF_THE_RUN =
      List.of("events", "simulated_ps", "run_seconds", "threads", "ranks");

  /** It is empty if the folder has no whole one. A newer format is refused. */
  public static RunSummary in(Path folder) {
    return new RunSummary(StoredJson.read(folder.resolve(OutputFolder.SUMMARY), FORMAT));
  }

  public String text(String key) {
    return json.get(key) instanceof JsonPrimitive value ? value.getAsString() : "";
  }

  public boolean isComplete() {
    return List.of("finished", "stopped").contains(text("status"))
        && text("partial").equals("false");
  }

  /** Returns the names of the files that the run wrote, if it says. */
  public Optional<List<String>> files() {
    return json.get("files") instanceof JsonArray names
        ? Optional.of(
            names.asList().stream()
                .filter(JsonElement::isJsonPrimitive)
                .map(JsonElement::getAsString)
                .toList())
        : Optional.empty();
  }

  /** Returns what tells the run from others, as {@link RunIdentity#facts} gave it. */
  public Map<String, String> identity() {
    Map<String, String> facts = new LinkedHashMap<>();
    plainValues(json.get("identity")).forEach((key, value) -> facts.put(key, value.getAsString()));
    return facts;
  }

  /** Returns what the model gave to {@code world.summarize}. */
  public Map<String, JsonPrimitive> figures() {
    Map<String, JsonPrimitive> figures = plainValues(json);
    figures.keySet().removeAll(NOT_FIGURES);
    figures.keySet().removeAll(OF_THE_RUN);
    return figures;
  }

  /** Returns the figures that every model has. */
  public Map<String, JsonPrimitive> runFigures() {
    Map<String, JsonPrimitive> figures = plainValues(json);
    figures.keySet().retainAll(OF_THE_RUN);
    return figures;
  }

  public Map<String, JsonPrimitive> counters() {
    return plainValues(json.get("counters"));
  }

  public Set<String> histograms() {
    return json.get("histograms") instanceof JsonObject all ? all.keySet() : Set.of();
  }

  public JsonObject histogram(String name) {
    return json.get("histograms") instanceof JsonObject all
            && all.get(name) instanceof JsonObject one
        ? one
        : new JsonObject();
  }

  /** Returns a histogram's count, mean and so on, without its quantiles. */
  public Map<String, JsonPrimitive> statistics(String histogram) {
    return plainValues(histogram(histogram));
  }

  /** Returns whether this has all the results of another, whatever else it adds. */
  boolean repeats(RunSummary other, boolean byFingerprint) {
    return (!byFingerprint || text("fingerprint").equals(other.text("fingerprint")))
        && figures().entrySet().containsAll(other.figures().entrySet())
        && counters().entrySet().containsAll(other.counters().entrySet())
        && other.histograms().stream()
            .allMatch(name -> histogram(name).equals(other.histogram(name)));
  }

  public static boolean isNumber(@Nullable JsonElement value) {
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
