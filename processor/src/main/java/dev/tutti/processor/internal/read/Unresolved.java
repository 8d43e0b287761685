package dev.tutti.processor.internal.read;

import javax.lang.model.element.Element;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Thrown on meeting a name that does not exist yet. Another processor may still generate it. */
public final class Unresolved extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Element place;

  Unresolved(String name, Element place) {
    super(name, null, false, false);
    this.place = place;
  }

  /** Returns the declaration that mentions the name. */
  public Element place() {
    return place;
  }

  /** Throws if any part of {@code type}, which {@code place} mentions, is missing. */
  public static void check(TypeMirror type, Element place) {
    Mirrors.parts(type)
        .filter(part -> part.getKind() == TypeKind.ERROR)
        .findFirst()
        .ifPresent(
            missing -> {
              throw new Unresolved(missing.toString(), place);
            });
  }
}
