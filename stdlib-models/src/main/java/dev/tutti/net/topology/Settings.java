package dev.tutti.net.topology;

import dev.tutti.net.internal.text.Fields;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The {@code key=value} pairs that follow the name of a family of topologies. */
final class Settings {
  private final Map<String, String> values = new LinkedHashMap<>();
  private final List<String> known = new ArrayList<>();

  Settings(String name) {
    int colon = name.indexOf(':');
    if (colon < 0 || name.substring(colon + 1).isBlank()) {
      return;
    }
    for (String pair : name.substring(colon + 1).split(",", -1)) {
      String[] parts = pair.split("=", 2);
      if (parts.length != 2) {
        throw Fields.expected("key=value", pair);
      }
      String key = parts[0].strip().toLowerCase(Locale.ROOT);
      if (values.put(key, parts[1].strip()) != null) {
        throw new IllegalArgumentException(key + " is given twice");
      }
    }
  }

  String get(String key, String otherwise) {
    known.add(key);
    return values.getOrDefault(key, otherwise);
  }

  /** Refuses a key that {@link #get} was not asked for. */
  void requireNoOthers() {
    for (String key : values.keySet()) {
      if (!known.contains(key)) {
        throw Fields.expected("one of " + String.join(", ", known), key);
      }
    }
  }
}
