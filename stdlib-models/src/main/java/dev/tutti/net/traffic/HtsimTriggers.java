package dev.tutti.net.traffic;

import dev.tutti.net.internal.text.Fields;
import dev.tutti.net.internal.text.TextFile;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The triggers of an htsim file, which flows may name before they are defined. */
final class HtsimTriggers {
  private static final String LAYOUT = "'trigger id N' and oneshot, multishot or 'barrier count K'";

  /** What is known of one trigger so far. */
  static final class Draft {
    final List<Integer> senders = new ArrayList<>();
    final List<Integer> receivers = new ArrayList<>();
    final List<Integer> starts = new ArrayList<>();
    private Trigger.@Nullable Kind kind;
    private int count;
    private long line;
  }

  private final Map<Long, Draft> drafts = new LinkedHashMap<>();
  private int defined;

  Draft named(String id, long line) {
    Draft draft =
        drafts.computeIfAbsent(
            Fields.whole(id, "a trigger's id", 0, Long.MAX_VALUE), unused -> new Draft());
    draft.line = draft.line == 0 ? line : draft.line;
    return draft;
  }

  int defined() {
    return defined;
  }

  void define(List<String> row, long line) {
    String id = null;
    Trigger.Kind kind = null;
    int count = 0;
    for (Iterator<String> words = row.listIterator(1); words.hasNext(); ) {
      String word = words.next().toUpperCase(Locale.ROOT);
      if (word.equals("ID") && id == null && words.hasNext()) {
        id = words.next();
      } else if (word.equals("COUNT") && count == 0 && words.hasNext()) {
        count = (int) Fields.whole(words.next(), "the count", 1, FlowFields.MOST_FLOWS);
      } else if (word.matches("ONESHOT|MULTISHOT|BARRIER") && kind == null) {
        kind = Trigger.Kind.valueOf(word);
      } else {
        throw Fields.expected(LAYOUT, row);
      }
    }
    if (id == null || kind == null || (kind == Trigger.Kind.BARRIER && count == 0)) {
      throw Fields.expected(LAYOUT, row);
    }
    Draft draft = named(id, line);
    if (draft.kind != null) {
      throw new IllegalArgumentException(
          "trigger " + id + " is defined on line " + draft.line + " too");
    }
    draft.kind = kind;
    draft.count = kind == Trigger.Kind.BARRIER ? count : 1;
    draft.line = line;
    defined++;
  }

  List<Trigger> finish(TextFile file, Consumer<String> warnings) {
    List<Trigger> triggers = new ArrayList<>();
    List<String> starved = new ArrayList<>();
    drafts.forEach(
        (id, draft) -> {
          if (draft.kind == null) {
            throw file.faultAt(draft.line, "expected a line that defines trigger " + id);
          }
          int needed = draft.kind == Trigger.Kind.MULTISHOT ? draft.starts.size() : draft.count;
          if (!draft.starts.isEmpty() && draft.senders.size() + draft.receivers.size() < needed) {
            starved.add(draft.line + ": too few flows fire trigger " + id);
          }
          triggers.add(
              new Trigger(draft.kind, draft.count, draft.senders, draft.receivers, draft.starts));
        });
    if (!starved.isEmpty()) {
      warnings.accept(file.path() + ":" + starved.get(0) + ", so some flows will never start");
    }
    return triggers;
  }
}
