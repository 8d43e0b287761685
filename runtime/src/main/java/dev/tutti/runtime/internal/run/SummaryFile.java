package dev.tutti.runtime.internal.run;

import com.google.gson.stream.JsonWriter;
import dev.tutti.runtime.Distribution;
import dev.tutti.runtime.internal.event.Resolution;
import dev.tutti.runtime.internal.folder.RunIdentity;
import dev.tutti.runtime.internal.folder.RunSummary;
import dev.tutti.runtime.internal.folder.StoredJson;
import dev.tutti.runtime.internal.kernel.KernelReport;
import dev.tutti.runtime.internal.options.RunOptions;
import dev.tutti.runtime.internal.options.Version;
import dev.tutti.runtime.internal.value.Decimals;
import dev.tutti.runtime.internal.value.Picoseconds;
import java.io.IOException;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes {@code summary.json}. */
final class SummaryFile {

  /** The keys that a model's own figures cannot take. */
  static final Set<String> OWN_KEYS =
      Set.of(
          "format",
          "version",
          "model",
          "status",
          "partial",
          "error",
          "fingerprint",
          "events",
          "simulated_ps",
          "run_seconds",
          "threads",
          "ranks",
          "options",
          "command",
          "speed_limit",
          "notes",
          "stop_ps",
          "files",
          "identity",
          "counters",
          "histograms",
          "partition",
          "thread_seconds");

  private SummaryFile() {}

  static String text(
      RunOptions options, Outcome outcome, List<String> files, RunIdentity identity) {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setIndent("  ");
      json.beginObject();
      writeRun(json, options, outcome);
      writeEntries(json, asStated(outcome.figures()));
      writeList(json.name("notes"), outcome.notes());
      writeList(json.name("speed_limit"), outcome.speedLimit());
      writeList(json.name("command"), options.command());
      writeList(json.name("files"), files);
      writeEntries(json.name("options").beginObject(), options.asText()).endObject();
      writeEntries(json.name("counters").beginObject(), asStated(outcome.recorder().counters()))
          .endObject();
      writeHistograms(json.name("histograms"), outcome.recorder().histograms());
      writeKernel(json, outcome.kernel());
      writeEntries(json.name("identity").beginObject(), identity.facts()).endObject();
      json.endObject();
    } catch (IOException e) {
      throw new AssertionError("A StringWriter takes any text", e);
    }
    return text + "\n";
  }

  private static Number picos(long ticks) {
    return Picoseconds.of(ticks, Resolution.current().picos);
  }

  /** Returns a statistic in the unit that its name states. */
  static Number asStated(String name, Number value) {
    return Picoseconds.ifNamed(name, value, Resolution.current().picos);
  }

  private static Map<String, Number> asStated(Map<String, ? extends Number> values) {
    Map<String, Number> stated = new LinkedHashMap<>();
    values.forEach((name, value) -> stated.put(name, asStated(name, value)));
    return stated;
  }

  private static void writeList(JsonWriter json, List<String> texts) throws IOException {
    json.beginArray();
    for (String text : texts) {
      json.value(text);
    }
    json.endArray();
  }

  private static void writeRun(JsonWriter json, RunOptions options, Outcome outcome)
      throws IOException {
    json.name(StoredJson.FORMAT).value(RunSummary.FORMAT);
    json.name("version").value(Version.NUMBER);
    json.name("model").value(outcome.model().getClass().getName());
    json.name("status").value(outcome.ending().label());
    json.name("partial").value(outcome.partial());
    if (outcome.failure() != null) {
      json.name("error").value(outcome.failure().getMessage());
    }
    json.name("fingerprint").value(outcome.fingerprint());
    json.name("events").value(outcome.events());
    json.name("simulated_ps").value(picos(outcome.endTime()));
    json.name("stop_ps")
        .value(options.stop().isPresent() ? picos(options.stop().getAsLong()) : null);
    json.name("run_seconds").value(outcome.runSeconds());
    json.name("threads").value(options.threadsIn(outcome.kernel()));
    json.name("ranks").value(options.ranks());
  }

  private static void writeHistograms(JsonWriter json, Map<String, Distribution> histograms)
      throws IOException {
    json.beginObject();
    for (Map.Entry<String, Distribution> entry : histograms.entrySet()) {
      Distribution values = entry.getValue();
      String name = entry.getKey();
      json.name(name).beginObject();
      json.name("count").value(values.count());
      writeNumber(json.name("mean"), asStated(name, values.mean()));
      writeNumber(json.name("min"), asStated(name, values.min()));
      writeNumber(json.name("p50"), asStated(name, values.percentile(50)));
      writeNumber(json.name("p99"), asStated(name, values.percentile(99)));
      writeNumber(json.name("max"), asStated(name, values.max()));
      json.name("quantiles").beginArray();
      for (double percent : RunSummary.PERCENTS) {
        writeNumber(json, asStated(name, values.percentile(percent)));
      }
      json.endArray();
      json.endObject();
    }
    json.endObject();
  }

  private static void writeKernel(JsonWriter json, KernelReport kernel) throws IOException {
    json.name("partition").beginObject();
    json.name("lps").value(kernel.lps());
    json.name("lookahead_ps").value(picos(kernel.lookahead()));
    json.name("rounds").value(kernel.rounds());
    json.name("repartitions").value(kernel.repartitions());
    json.name("shared_seconds").value((double) kernel.sharedNanos() / 1e9);
    json.endObject();
    json.name("thread_seconds").beginArray();
    for (KernelReport.ThreadTime time : kernel.threads()) {
      json.beginObject();
      json.name("processing").value((double) time.processing() / 1e9);
      json.name("waiting").value((double) time.waiting() / 1e9);
      json.name("messaging").value((double) time.messaging() / 1e9);
      json.endObject();
    }
    json.endArray();
  }

  private static void writeNumber(JsonWriter json, Number number) throws IOException {
    if (!Double.isFinite(number.doubleValue())) {
      json.nullValue();
    } else if (number instanceof Double || number instanceof Float) {
      json.jsonValue(Decimals.text(number));
    } else {
      json.value(number);
    }
  }

  private static JsonWriter writeEntries(JsonWriter json, Map<String, ?> entries)
      throws IOException {
    for (Map.Entry<String, ?> entry : entries.entrySet()) {
      Object value = entry.getValue();
      json.name(entry.getKey());
      if (value instanceof Number number) {
        writeNumber(json, number);
      } else if (value instanceof Boolean flag) {
        json.value(flag);
      } else {
        json.value((String) value);
      }
    }
    return json;
  }
}
