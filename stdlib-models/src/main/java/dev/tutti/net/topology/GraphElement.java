package dev.tutti.net.topology;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A node or an edge of a GraphML or GML file, with the attributes that matter to a topology. */
final class GraphElement {
  private static final List<String> KEPT =
      List.of("id", "source", "target", "label", "latitude", "longitude", "linkspeedraw");
  private static final List<String> UNKNOWN = List.of("", "none", "nan", "null");

  final long line;
  private final Map<String, String> values = new HashMap<>();

  GraphElement(long line) {
    this.line = line;
  }

  void put(String name, String value) {
    String key = name.strip().toLowerCase(Locale.ROOT);
    if (KEPT.contains(key) && values.put(key, value.strip()) != null) {
      throw new IllegalArgumentException(key + " is given twice");
    }
  }

  Optional<String> text(String key) {
    return Optional.ofNullable(values.get(key)).filter(value -> !value.isEmpty());
  }

  String required(String key) {
    return text(key).orElseThrow(() -> new IllegalArgumentException("expected its " + key));
  }

  /** Reads a quantity, unless the file leaves it out or marks it as unknown. */
  <T> Optional<T> quantity(String key, Function<String, T> parser) {
    return text(key).filter(value -> !UNKNOWN.contains(value.toLowerCase(Locale.ROOT))).map(parser);
  }
}
