package dev.tutti.processor.internal.read;

import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;

/** One use of an annotation. Read from its mirror, since javac's proxies throw on a bad value. */
public record Mark(Element element, AnnotationMirror mirror) {
  public static Optional<Mark> on(Element element, Class<? extends Annotation> annotation) {
    for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
      if (Mirrors.isNamed(mirror.getAnnotationType(), annotation.getName())) {
        return Optional.of(new Mark(element, mirror));
      }
    }
    return Optional.empty();
  }

  public static boolean isOn(Element element, Class<? extends Annotation> annotation) {
    return on(element, annotation).isPresent();
  }

  /** Returns the text given for {@code name}, if any was. */
  public Optional<String> text(String name) {
    return value(name).map(this::asText);
  }

  public List<String> texts(String name) {
    return value(name)
        .map(
            value ->
                value instanceof List<?> values
                    ? values.stream().map(v -> asText(((AnnotationValue) v).getValue())).toList()
                    : List.of(asText(value)))
        .orElse(List.of());
  }

  public boolean flag(String name) {
    return value(name).filter(Boolean.TRUE::equals).isPresent();
  }

  private Optional<Object> value(String name) {
    return mirror.getElementValues().entrySet().stream()
        .filter(entry -> entry.getKey().getSimpleName().contentEquals(name))
        .findFirst()
        .map(entry -> entry.getValue().getValue());
  }

  private String asText(Object value) {
    // javac puts this text in place of a constant that it cannot find.
    if (value instanceof String text && !text.equals("<error>")) {
      return text;
    }
    throw new Unresolved("a constant in " + mirror, element);
  }
}
