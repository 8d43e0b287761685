package dev.tutti.processor.internal.read;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Param;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;

/**
 * A class marked {@link Model}.
 *
 * @param main the simple name of its main class
 * @param globalEvents its {@link Global} methods, inherited ones first, then in source order
 * @param params its {@link Param} fields, in the same order, with a group's in its place
 */
public record ModelClass(
    TypeElement type,
    String main,
    List<ExecutableElement> globalEvents,
    List<VariableElement> params) {

  public static Optional<ModelClass> read(Javac javac, TypeElement type) {
    return Mark.on(type, Model.class).map(mark -> read(javac, type, mark));
  }

  /**
   * Returns the {@link Param} fields of a field's class. If there are any, the field is a group.
   */
  public static List<VariableElement> groupOf(VariableElement field) {
    if (field.asType().getKind() != TypeKind.DECLARED) {
      return List.of();
    }
    return Hierarchy.classes(Mirrors.element(field.asType())).stream()
        .flatMap(type -> ElementFilter.fieldsIn(type.getEnclosedElements()).stream())
        .filter(member -> Mark.isOn(member, Param.class))
        .toList();
  }

  private static ModelClass read(Javac javac, TypeElement type, Mark mark) {
    List<ExecutableElement> events = new ArrayList<>();
    List<VariableElement> params = new ArrayList<>();
    List<TypeElement> classes = Hierarchy.classes(type);
    for (int i = classes.size() - 1; i >= 0; i--) {
      TypeElement owner = classes.get(i);
      for (Element member : owner.getEnclosedElements()) {
        if (member instanceof ExecutableElement method && Mark.isOn(method, Global.class)) {
          // An override with a schedule of its own takes the place of what it overrides.
          events.replaceAll(old -> javac.elements().overrides(method, old, owner) ? method : old);
          if (!events.contains(method)) {
            events.add(method);
          }
        } else if (member instanceof VariableElement field && Mark.isOn(field, Param.class)) {
          List<VariableElement> group = groupOf(field);
          params.addAll(group.isEmpty() ? List.of(field) : group);
        }
      }
    }
    return new ModelClass(type, mark.text("main").orElse("Main"), events, params);
  }
}
