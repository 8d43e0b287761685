package dev.tutti.processor.internal.validate;

import dev.tutti.annotations.Model;
import dev.tutti.annotations.internal.TimeText;
import dev.tutti.processor.internal.read.Mark;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** The resolutions in which the time in an annotation may come to be read. */
final class Ticks {
  private Ticks() {}

  /**
   * Returns the picoseconds in each tick: of the model around a declaration, or else of the models
   * of its package, or else of any. A run checks the time again.
   */
  static List<Long> around(Element place) {
    List<Long> ticks = new ArrayList<>();
    Element at = place;
    while (at.getKind() != ElementKind.PACKAGE && ticks.isEmpty()) {
      addOwn(at, ticks);
      at = Objects.requireNonNull(at.getEnclosingElement());
    }
    if (ticks.isEmpty()) {
      addWithin(at, ticks);
    }
    return ticks.isEmpty() ? all() : ticks;
  }

  private static List<Long> all() {
    return LongStream.iterate(1, tick -> tick <= TimeText.SECOND, tick -> 10 * tick)
        .boxed()
        .toList();
  }

  private static void addWithin(Element outer, List<Long> ticks) {
    for (TypeElement type : ElementFilter.typesIn(outer.getEnclosedElements())) {
      addOwn(type, ticks);
      addWithin(type, ticks);
    }
  }

  private static void addOwn(Element element, List<Long> ticks) {
    Mark.on(element, Model.class)
        .ifPresent(
            mark -> {
              try {
                ticks.add(TimeText.parseResolution(mark.text("resolution").orElse("1ps")));
              } catch (IllegalArgumentException reportedAtTheModel) {
                ticks.addAll(all());
              }
            });
  }
}
