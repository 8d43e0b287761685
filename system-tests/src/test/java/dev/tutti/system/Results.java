package dev.tutti.system;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The folder of {@code --out}. */
record Results(Path folder) {
  JsonObject summary() throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve("summary.json")))
        .getAsJsonObject();
  }

  /** Returns a value of {@code summary.json} as text. */
  String get(String key) throws IOException {
    return summary().get(key).getAsString();
  }

  List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file));
  }
}
