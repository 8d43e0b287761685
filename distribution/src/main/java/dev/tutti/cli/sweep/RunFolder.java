package dev.tutti.cli.sweep;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.SortedMap;

/**
 * The folder of one run. Its stamp tells what the results were made from.
 *
 * @param identity the model and the options, which the folder's name ends in a hash of
 */
record RunFolder(Point point, Path path, JsonObject identity) {
  private static final String STAMP = "sweep-run.json";
  private static final String RESULT = "result";

  /** What a folder holds. All but the first call for a run. */
  enum State {
    DONE("done"),
    NEW("new"),
    INCOMPLETE("incomplete"),
    CODE_CHANGED("outdated by a change of code"),
    INPUT_CHANGED("outdated by a change of an input file"),
    FOREIGN("to overwrite");

    final String label;

    State(String label) {
      this.label = label;
    }
  }

  Path log() {
    return path.resolve("run.log");
  }

  /** Returns the stamp of a run that starts now. */
  JsonObject stamp(String code, SortedMap<String, String> inputs) {
    JsonObject stamp = new JsonObject();
    stamp.add("run", identity);
    stamp.addProperty("code", code);
    stamp.add("inputs", Disk.JSON.toJsonTree(inputs));
    return stamp;
  }

  State state(JsonObject wanted) {
    JsonObject found = Disk.readObject(path.resolve(STAMP));
    Summary summary = Summary.in(path);
    if (!identity.equals(found.get("run"))) {
      return Files.exists(path.resolve(Summary.FILE)) ? State.FOREIGN : State.NEW;
    } else if (!summary.isComplete() || !found.has(RESULT)) {
      return State.INCOMPLETE;
    } else if (!new JsonPrimitive(summary.signature()).equals(found.get(RESULT))) {
      return State.FOREIGN;
    } else if (!Objects.equals(wanted.get("code"), found.get("code"))) {
      return State.CODE_CHANGED;
    }
    return Objects.equals(wanted.get("inputs"), found.get("inputs"))
        ? State.DONE
        : State.INPUT_CHANGED;
  }

  void begin(JsonObject stamp) throws IOException {
    Files.createDirectories(path);
    Disk.write(path.resolve(STAMP), Disk.JSON.toJson(stamp) + "\n");
  }

  void markDone(JsonObject stamp, Summary summary) {
    JsonObject done = stamp.deepCopy();
    done.addProperty(RESULT, summary.signature());
    Disk.write(path.resolve(STAMP), Disk.JSON.toJson(done) + "\n");
  }
}
