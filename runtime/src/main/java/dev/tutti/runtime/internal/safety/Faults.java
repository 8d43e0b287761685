package dev.tutti.runtime.internal.safety;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** What an audit has found. Faults that differ only in their nodes are told once, and counted. */
final class Faults {
  private static final int MOST_TOLD = 20;

  private final Map<String, String> texts = new LinkedHashMap<>();
  private final Map<String, Integer> counts = new LinkedHashMap<>();

  void shared(Step first, Step second) {
    boolean amongNodes = first.owner != null && second.owner != null;
    add(
        first.lastField() + " and " + second.lastField(),
        () ->
            "[SharedState] %s and %s are the same %s, and handlers %s.\n  %s"
                .formatted(
                    first.path(),
                    second.path(),
                    nameOf(first.object),
                    Objects.requireNonNullElse(first.shape.change, "change it"),
                    amongNodes
                        ? "Give each node its own. For a total over all nodes, use a Counter, a Histogram or a Table."
                        : "All nodes can read the second. Give the node its own copy, or let only global events change it."));
  }

  void otherNode(Step step, String node) {
    add(
        "node in " + step.lastField(),
        () ->
            "[UnlinkedNode] %s is %s, held outside a @Link field.\n  %s"
                .formatted(
                    step.path(),
                    node,
                    step.isCaptured()
                        ? "Keep the node in a @Link field, and let the lambda use that field."
                        : "Keep other nodes in @Link fields, or keep their ids. Without that mark, a part may point only to its own node."));
  }

  void capturedModel(Step step) {
    add(
        "model in " + step.lastField(),
        () ->
            "[SharedState] %s is the model %s, which all nodes share.\n  %s"
                .formatted(
                    step.path(),
                    nameOf(step.object),
                    "Copy what the lambda needs into local variables, and let it capture those."));
  }

  private void add(String kind, Supplier<String> text) {
    texts.computeIfAbsent(kind, unused -> text.get());
    counts.merge(kind, 1, Integer::sum);
  }

  boolean isEmpty() {
    return texts.isEmpty();
  }

  List<String> describe() {
    List<String> all = new ArrayList<>();
    texts.forEach(
        (kind, text) -> {
          int more = counts.getOrDefault(kind, 1) - 1;
          if (all.size() < MOST_TOLD) {
            all.add(more == 0 ? text : text + "\n  And " + more + " more like it.");
          }
        });
    if (texts.size() > MOST_TOLD) {
      all.add("And " + (texts.size() - MOST_TOLD) + " other faults.");
    }
    return all;
  }

  static String nameOf(Object object) {
    String simple = object.getClass().getSimpleName();
    return simple.isEmpty() ? object.getClass().getName() : simple;
  }
}
