package dev.tutti.processor.internal.validate;

import dev.tutti.annotations.internal.TimeText;
import dev.tutti.checker.internal.Tag;
import dev.tutti.processor.internal.read.Mirrors;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiConsumer;
import javax.lang.model.element.Element;

/** Errors in declarations. One that is found again, as through a subclass, is kept once. */
public final class Faults {
  private record Fault(Tag tag, Element place, String message) {}

  private final Set<Fault> found = new LinkedHashSet<>();

  public void add(Tag tag, Element place, String problem, String fix) {
    found.add(new Fault(tag, place, tag.message(problem, fix)));
  }

  public void addAll(Faults others) {
    found.addAll(others.found);
  }

  public boolean isEmpty() {
    return found.isEmpty();
  }

  public boolean areAll(Tag tag) {
    return found.stream().allMatch(fault -> fault.tag() == tag);
  }

  public void forEach(BiConsumer<Element, String> action) {
    found.forEach(fault -> action.accept(fault.place(), fault.message()));
  }

  /** Returns the ticks in {@code text}, or adds an error if no model here can read it. */
  OptionalLong time(Element place, String attribute, String text) {
    List<String> complaints = new ArrayList<>();
    for (long tick : Ticks.around(place)) {
      try {
        return OptionalLong.of(TimeText.parse(text, tick));
      } catch (IllegalArgumentException e) {
        complaints.add(String.valueOf(e.getMessage()));
      }
    }
    add(
        Tag.BAD_TIME,
        place,
        "`" + attribute + "` of " + Mirrors.describe(place) + " is not a valid time",
        complaints.get(0));
    return OptionalLong.empty();
  }
}
