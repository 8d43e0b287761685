package dev.tutti.processor.internal.validate;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.internal.OptionNames;
import dev.tutti.annotations.internal.TimeText;
import dev.tutti.checker.internal.Tag;
import dev.tutti.processor.internal.read.Hierarchy;
import dev.tutti.processor.internal.read.Javac;
import dev.tutti.processor.internal.read.Mark;
import dev.tutti.processor.internal.read.Mirrors;
import dev.tutti.processor.internal.read.ModelClass;
import dev.tutti.processor.internal.read.Unresolved;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;

/** The rules of {@link Model} and {@link Global}. */
record ModelRules(Javac javac, Faults faults) {
  static final String MOVE_TO_MODEL = "Move it to the @Model class, or to a superclass of that";

  private static final Set<String> NO_CLASS_NAMES =
      Set.of("var", "yield", "record", "sealed", "permits");

  /** Returns whether {@code type} is a model, or could be the superclass of one. */
  static boolean mayBeModel(TypeElement type) {
    return Mark.isOn(type, Model.class)
        || (type.getKind() == ElementKind.CLASS
            && !Mirrors.is(type, Modifier.FINAL)
            && !Mirrors.isLocal(type)
            && !Hierarchy.isNode(type));
  }

  void checkGlobal(VariableElement field) {
    if (Mark.on(field, Global.class)
        .filter(mark -> !text(mark, "at").isEmpty() || !text(mark, "every").isEmpty())
        .isPresent()) {
      refuseGlobal(field, "is a field, which has no time to run", "Remove `at` and `every`");
    }
  }

  void checkGlobal(ExecutableElement method) {
    Optional<Mark> mark = Mark.on(method, Global.class);
    if (mark.isEmpty()) {
      return;
    }
    Unresolved.check(method.asType(), method);
    if (!mayBeModel(Mirrors.owner(method))) {
      refuseGlobal(method, "is not in a model", MOVE_TO_MODEL);
    } else if (Mark.isOn(method, Handler.class)) {
      refuseGlobal(method, "is also a @Handler", "Remove one of the two");
    }
    List<? extends VariableElement> parameters = method.getParameters();
    if (parameters.size() > 1
        || !parameters.stream()
            .allMatch(p -> Mirrors.isNamed(p.asType(), "dev.tutti.runtime.World"))) {
      refuseGlobal(method, "has parameters that a run cannot supply", "Take one World, or nothing");
    }
    if (ElementFilter.methodsIn(Mirrors.owner(method).getEnclosedElements()).stream()
        .takeWhile(other -> !other.equals(method))
        .filter(other -> other.getSimpleName().equals(method.getSimpleName()))
        .anyMatch(other -> Mark.isOn(other, Global.class))) {
      refuseGlobal(method, "has the name of another global event", "Rename it");
    }
    checkSchedule(method, text(mark.get(), "at"), text(mark.get(), "every"));
  }

  private void checkSchedule(ExecutableElement method, String at, String every) {
    if (at.isEmpty() && every.isEmpty()) {
      refuseGlobal(
          method, "never runs", "Give it `at` (\"start\", \"end\" or a time), `every`, or both");
    }
    if (!List.of("", "start", "end").contains(at)) {
      faults.time(method, "at", at);
    }
    if (!every.isEmpty() && faults.time(method, "every", every).equals(OptionalLong.of(0))) {
      refuseGlobal(method, "has a period of zero", "Make `every` positive");
    }
    if (!every.isEmpty() && at.equals("end")) {
      refuseGlobal(method, "cannot repeat after the end", "Remove `at` or `every`");
    }
  }

  void checkModel(ModelClass model) {
    TypeElement type = model.type();
    if (type.getKind() == ElementKind.ENUM || Mirrors.is(type, Modifier.ABSTRACT)) {
      refuseModel(type, "cannot be instantiated", "Put @Model on a concrete class");
    } else if (Mirrors.isLocal(type) || Mirrors.isPrivate(type) || Mirrors.isInner(type)) {
      refuseModel(
          type,
          "is out of its Main's reach",
          "Make it top-level, or a static member that is not private");
    } else if (ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
        .noneMatch(constructor -> constructor.getParameters().isEmpty())) {
      refuseModel(
          type, "has no constructor without parameters", "Add one, and take input by @Param");
    }
    String main = model.main();
    if (!SourceVersion.isIdentifier(main)
        || SourceVersion.isKeyword(main)
        || NO_CLASS_NAMES.contains(main)) {
      refuseModel(
          type,
          "names its main class '" + main + "'",
          "Give `main` a class name without a package");
    }
    try {
      Mark.on(type, Model.class)
          .flatMap(mark -> mark.text("resolution"))
          .ifPresent(TimeText::parseResolution);
    } catch (IllegalArgumentException e) {
      faults.add(
          Tag.BAD_TIME,
          type,
          "`resolution` of " + Mirrors.describe(type) + " is not valid",
          String.valueOf(e.getMessage()));
    }
    Map<String, VariableElement> options = new HashMap<>();
    for (VariableElement param : model.params()) {
      String option = OptionNames.of(param.getSimpleName().toString());
      VariableElement first = options.putIfAbsent(option, param);
      if (first != null) {
        faults.add(
            Tag.BAD_PARAM,
            javac.isFromSource(param) ? param : type,
            "%s and %s are both the option %s"
                .formatted(Mirrors.describe(first), Mirrors.describe(param), option),
            "Rename one of them");
      }
    }
  }

  private static String text(Mark mark, String name) {
    return mark.text(name).orElse("");
  }

  private void refuseGlobal(Element member, String problem, String fix) {
    faults.add(Tag.BAD_GLOBAL, member, "@Global " + Mirrors.describe(member) + " " + problem, fix);
  }

  private void refuseModel(TypeElement type, String problem, String fix) {
    faults.add(Tag.BAD_MODEL, type, "Model " + Mirrors.describe(type) + " " + problem, fix);
  }
}
