package dev.tutti.report.internal.folder;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A run's {@code summary.json}, with no more statistics than a page can show. */
public final class Summary {
  private static final int COUNTERS = 500;
  private static final int HISTOGRAMS = 100;

  private final JsonObject json;

  /** Text that is no JSON object gives an empty summary. */
  public Summary(String text) {
    json = parse(text);
    JsonObject omitted = new JsonObject();
    omitted.addProperty("counters", keepFirst("counters", COUNTERS));
    omitted.addProperty("histograms", keepFirst("histograms", HISTOGRAMS));
    // No figure of a model is an object, so this name takes none's place on the page.
    json.add("omitted statistics", omitted);
  }

  private static JsonObject parse(String text) {
    try {
      return JsonParser.parseString(text) instanceof JsonObject object ? object : new JsonObject();
    } catch (JsonParseException e) {
      return new JsonObject();
    }
  }

  private int keepFirst(String key, int most) {
    if (!(json.get(key) instanceof JsonObject entries)) {
      return 0;
    }
    int all = entries.size();
    Iterator<String> names = entries.keySet().iterator();
    for (int i = 0; i < all; i++) {
      names.next();
      if (i >= most) {
        names.remove();
      }
    }
    return all - entries.size();
  }

  /** The model's class without its package, or nothing. */
  public String modelName() {
    String model = text("model");
    return model.substring(model.lastIndexOf('.') + 1);
  }

  public boolean isRunning() {
    return text("status").equals("running");
  }

  private String text(String key) {
    JsonElement value = json.get(key);
    return value != null && value.isJsonPrimitive() ? value.getAsString() : "";
  }

  /** The names of the files that the run wrote, if it says. */
  @Nullable Set<String> files() {
    JsonElement files = json.get("files");
    if (files == null || !files.isJsonArray()) {
      return null;
    }
    Set<String> names = new HashSet<>();
    for (JsonElement name : files.getAsJsonArray()) {
      if (name.isJsonPrimitive()) {
        names.add(name.getAsString());
      }
    }
    return names;
  }

  public String toJson() {
    return json.toString();
  }
}
