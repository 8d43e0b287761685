package dev.tutti.runtime.internal.folder;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a {@code summary.json} says of its run. Both are empty if the file is not Tutti's. */
record EarlierRun(Map<String, String> identity, List<String> files) {
  private static final EarlierRun UNKNOWN = new EarlierRun(Map.of(), List.of());

  static EarlierRun read(Path summary) {
    if (!Files.isRegularFile(summary)) {
      return UNKNOWN;
    }
    try (Reader text = Files.newBufferedReader(summary)) {
      if (JsonParser.parseReader(text) instanceof JsonObject json
          && json.has("fingerprint")
          && json.get("identity") instanceof JsonObject facts
          && json.get("files") instanceof JsonArray names) {
        Map<String, String> identity = new LinkedHashMap<>();
        facts.asMap().forEach((key, value) -> identity.put(key, textOf(value)));
        return new EarlierRun(identity, names.asList().stream().map(EarlierRun::textOf).toList());
      }
      return UNKNOWN;
    } catch (IOException | JsonParseException e) {
      return UNKNOWN;
    }
  }

  private static String textOf(JsonElement value) {
    return value.isJsonPrimitive() ? value.getAsString() : "";
  }
}
