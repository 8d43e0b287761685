package dev.tutti.net.topology;

import dev.tutti.net.Packet;
import dev.tutti.net.internal.text.Fields;
import dev.tutti.runtime.Time;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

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

  int count(String key, int otherwise) {
    return count(key, otherwise, 1, Packet.ADDRESSES);
  }

  int count(String key, int otherwise, int least, int most) {
    return get(key).map(text -> (int) Fields.whole(text, key, least, most)).orElse(otherwise);
  }

  Rate rate(String key, Rate otherwise) {
    return get(key).map(Rate::parse).orElse(otherwise);
  }

  long time(String key, long otherwise) {
    return get(key).map(Time::parse).orElse(otherwise);
  }

  /** Reads {@code 1.5} or {@code 3:2}. The default is 1. */
  double ratio(String key) {
    String[] terms = get(key).orElse("1").split(":", 2);
    double ratio = Fields.decimal(terms[0].strip(), key, Packet.ADDRESSES).doubleValue();
    return terms.length == 1
        ? ratio
        : ratio / (double) Fields.whole(terms[1].strip(), key, 1, Packet.ADDRESSES);
  }

  private Optional<String> get(String key) {
    known.add(key);
    return Optional.ofNullable(values.get(key));
  }

  /** Refuses a key that was not asked for. */
  void requireNoOthers() {
    for (String key : values.keySet()) {
      if (!known.contains(key)) {
        throw Fields.expected("one of " + String.join(", ", known), key);
      }
    }
  }
}
