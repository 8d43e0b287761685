package dev.tutti.processor.internal.validate;

import dev.tutti.annotations.Waive;
import dev.tutti.processor.internal.read.Mark;
import dev.tutti.processor.internal.read.Mirrors;
import java.util.List;
import javax.lang.model.element.Element;

/** The rules of {@link Waive}. */
public final class Waivers {
  private static final List<String> CHECKS =
      List.of(
          "CrossNodeAccess",
          "UnlinkedNode",
          "SharedState",
          "GlobalWrite",
          "UnsafeMessage",
          "Nondeterminism",
          "DirectHandlerCall");

  private Waivers() {}

  /** Returns whether {@code check} is waived on {@code element} or on what encloses it. */
  public static boolean covers(Element element, String check) {
    return Mirrors.enclosing(element)
        .flatMap(each -> Mark.on(each, Waive.class).stream())
        .anyMatch(waiver -> waiver.texts("check").contains(check));
  }

  static void check(Element element, Faults faults) {
    Mark.on(element, Waive.class).ifPresent(waiver -> check(waiver, faults));
  }

  private static void check(Mark waiver, Faults faults) {
    Element place = waiver.element();
    String subject = "@Waive on " + Mirrors.describe(place);
    String choices = "Name one or more of " + String.join(", ", CHECKS);
    if (waiver.text("reason").orElse("").isBlank()) {
      faults.add(Tag.BAD_WAIVER, place, subject + " gives no reason", "Say why the code is safe");
    }
    if (waiver.texts("check").isEmpty()) {
      faults.add(Tag.BAD_WAIVER, place, subject + " names no check", choices);
    }
    for (String check : waiver.texts("check")) {
      if (!CHECKS.contains(check)) {
        faults.add(
            Tag.BAD_WAIVER, place, subject + " names no known check: '" + check + "'", choices);
      }
    }
  }
}
