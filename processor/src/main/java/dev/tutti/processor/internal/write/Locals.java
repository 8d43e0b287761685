package dev.tutti.processor.internal.write;

import com.palantir.javapoet.NameAllocator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;

/** The names in one generated method: the words, the attached slots, and the user's own. */
final class Locals {
  private final NameAllocator names = new NameAllocator();

  Locals(Layout layout) {
    // The last two would hide the packages of qualified names.
    Stream.of("route", "out", "in", "target", "attachment", "dev", "java").forEach(names::newName);
    IntStream.range(0, layout.words()).mapToObj(Locals::word).forEach(names::newName);
    IntStream.range(0, layout.slots()).mapToObj(Locals::slot).forEach(names::newName);
  }

  static String word(int index) {
    return "word" + index;
  }

  static String slot(int index) {
    return "attached" + index;
  }

  /** Returns an unused name. It starts in lower case, so that it hides no class or constant. */
  String fresh(CharSequence wanted) {
    String name = wanted.toString();
    return names.newName(Character.toLowerCase(name.charAt(0)) + name.substring(1));
  }

  List<String> parameters(ExecutableElement method) {
    return method.getParameters().stream().map(each -> fresh(each.getSimpleName())).toList();
  }
}
