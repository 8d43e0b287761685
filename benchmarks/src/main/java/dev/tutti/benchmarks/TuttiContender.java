package dev.tutti.benchmarks;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code ./tutti run}, with the launcher's defaults. */
record TuttiContender(Workspace workspace, List<String> options) implements Contender {
  @Override
  public Measurement run(Workload workload) throws IOException, InterruptedException {
    Path out = workspace.newFolder();
    List<String> command = new ArrayList<>(List.of(workspace.launcher(), "run"));
    command.addAll(List.of("--topology", workload.topology(), "--flows", workload.flows()));
    command.addAll(List.of("--stop", workload.stopMillis() + "ms", "--out", out.toString()));
    command.addAll(options);
    Execution process = Execution.of(command, workspace.scratch());
    JsonObject summary =
        JsonParser.parseString(Files.readString(out.resolve("summary.json"))).getAsJsonObject();
    return new Measurement(
        process,
        summary.get("run_seconds").getAsDouble(),
        summary.get("packet_hops").getAsDouble(),
        summary.get("fingerprint").getAsString());
  }
}
