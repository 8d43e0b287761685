package dev.tutti.processor.internal.validate;

import dev.tutti.processor.internal.read.Bodies;
import dev.tutti.processor.internal.read.Javac;
import dev.tutti.processor.internal.read.ModelClass;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Applies every rule on declarations to one class, leaving the classes within it aside. */
public record Validator(Javac javac, Bodies bodies) {
  /** Adds the errors in {@code type} to {@code faults}. */
  public void check(TypeElement type, Faults faults) {
    TargetRules targets = new TargetRules(javac, bodies, faults);
    ModelRules models = new ModelRules(javac, faults);
    Waivers.check(type, faults);
    targets.checkClass(type);
    for (Element member : type.getEnclosedElements()) {
      if (member instanceof ExecutableElement method) {
        Waivers.check(method, faults);
        targets.checkDeclaration(method);
        models.checkGlobal(method);
      } else if (member instanceof VariableElement field) {
        Waivers.check(field, faults);
        new LinkRules(javac, faults).check(field);
        new ParamRules(javac, faults).check(field);
        models.checkGlobal(field);
      }
    }
    ModelClass.read(javac, type).ifPresent(models::checkModel);
  }
}
