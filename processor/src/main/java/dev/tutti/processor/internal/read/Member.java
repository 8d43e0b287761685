package dev.tutti.processor.internal.read;

import dev.tutti.annotations.Handler;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;

/**
 * An instance method as one class sees it.
 *
 * @param element the declaration that a call reaches
 * @param type its signature, with the class's type arguments filled in
 * @param thrown what an override may throw
 * @param declarations it and all that it overrides or implements
 */
public record Member(
    ExecutableElement element,
    ExecutableType type,
    List<? extends TypeMirror> thrown,
    List<ExecutableElement> declarations) {

  public String name() {
    return element.getSimpleName().toString();
  }

  public TypeElement owner() {
    return Mirrors.owner(element);
  }

  public boolean is(Modifier modifier) {
    return Mirrors.is(element, modifier);
  }

  public boolean isHandler() {
    return declarations.stream().anyMatch(declaration -> Mark.isOn(declaration, Handler.class));
  }

  public boolean isPackagePrivate() {
    return !is(Modifier.PUBLIC) && !is(Modifier.PROTECTED);
  }
}
