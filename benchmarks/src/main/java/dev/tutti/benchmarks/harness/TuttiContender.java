package dev.tutti.benchmarks.harness;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code ./tutti run}, with the launcher's defaults unless {@code javaOptions} adds to them. */
record TuttiContender(Workspace workspace, List<String> options, String javaOptions)
    implements Contender {
  static TuttiContender of(Workspace workspace, String... options) {
    return new TuttiContender(workspace, List.of(options), "");
  }

  @Override
  public Measurement run(Workload workload) throws IOException, InterruptedException {
    Path out = workspace.newFolder();
    Execution process = Execution.of(command(workload, out), workspace.scratch(), javaOptions);
    JsonObject summary = summaryIn(out);
    return new Measurement(
        process,
        summary.get("run_seconds").getAsDouble(),
        summary.get("packet_hops").getAsDouble(),
        summary.get("fingerprint").getAsString(),
        waitingIn(summary));
  }

  List<String> command(Workload workload, Path out) {
    List<String> command = new ArrayList<>(List.of(workspace.launcher(), "run"));
    command.addAll(workload.options());
    command.addAll(List.of("--stop", workload.stopInMillis() + "ms", "--out", out.toString()));
    command.addAll(options);
    return command;
  }

  private static Measurement.Waiting waitingIn(JsonObject summary) {
    double waiting = 0;
    double total = 0;
    for (JsonElement thread : summary.getAsJsonArray("thread_seconds")) {
      for (Map.Entry<String, JsonElement> share : thread.getAsJsonObject().entrySet()) {
        total += share.getValue().getAsDouble();
        waiting += share.getKey().equals("waiting") ? share.getValue().getAsDouble() : 0;
      }
    }
    int threads = summary.getAsJsonArray("thread_seconds").size();
    double shared = summary.getAsJsonObject("partition").get("shared_seconds").getAsDouble();
    // In the other rounds, all threads but one wait throughout.
    double unused = (threads - 1) * (total / threads - shared);
    return new Measurement.Waiting(
        waiting / total, shared > 0 ? (waiting - unused) / (threads * shared) : Double.NaN);
  }

  static JsonObject summaryIn(Path folder) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve("summary.json")))
        .getAsJsonObject();
  }
}
