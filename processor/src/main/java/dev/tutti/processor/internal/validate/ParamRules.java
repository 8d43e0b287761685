package dev.tutti.processor.internal.validate;

import dev.tutti.annotations.Param;
import dev.tutti.annotations.internal.OptionNames;
import dev.tutti.checker.internal.Tag;
import dev.tutti.processor.internal.read.Hierarchy;
import dev.tutti.processor.internal.read.Javac;
import dev.tutti.processor.internal.read.Mark;
import dev.tutti.processor.internal.read.Mirrors;
import dev.tutti.processor.internal.read.ModelClass;
import dev.tutti.processor.internal.read.Unresolved;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;

/** The rules of one {@link Param} field. */
record ParamRules(Javac javac, Faults faults) {
  private static final Set<String> BUILT_IN =
      Set.of(
          "java.lang.Boolean",
          "java.lang.Byte",
          "java.lang.Short",
          "java.lang.Character",
          "java.lang.Integer",
          "java.lang.Long",
          "java.lang.Float",
          "java.lang.Double",
          "java.lang.String",
          "java.io.File",
          "java.nio.file.Path");

  void check(VariableElement field) {
    Mark.on(field, Param.class).ifPresent(mark -> check(field, mark));
  }

  private void check(VariableElement field, Mark mark) {
    Unresolved.check(field.asType(), field);
    if (!mayHoldOptions(Mirrors.owner(field))) {
      refuse(field, "is not in a model", ModelRules.MOVE_TO_MODEL);
    }
    if (Mirrors.is(field, Modifier.STATIC)) {
      refuse(field, "is static, but each run has its own options", "Remove `static`");
    }
    List<VariableElement> group = ModelClass.groupOf(field);
    if (group.stream().anyMatch(member -> !ModelClass.groupOf(member).isEmpty())) {
      refuse(field, "is a group that holds a group", "Give the model a field for each");
    }
    if (group.isEmpty()) {
      checkOption(field, mark);
    }
  }

  /** A model, a model's superclass, or a group. */
  static boolean mayHoldOptions(TypeElement type) {
    return ModelRules.mayBeModel(type)
        || (type.getKind() == ElementKind.CLASS
            && !Mirrors.isLocal(type)
            && !Hierarchy.isNode(type));
  }

  private void checkOption(VariableElement field, Mark mark) {
    if (Mirrors.is(field, Modifier.FINAL)) {
      refuse(field, "is final, so the command line cannot set it", "Remove `final`");
    }
    String option = OptionNames.of(field.getSimpleName().toString());
    if (OptionNames.RESERVED.contains(option)) {
      refuse(field, "would be " + option + ", which every Main already has", "Rename the field");
    } else if (!option.matches("--[\\p{L}\\d].*")) {
      refuse(field, "would be " + option + ", which is no option name", "Start it with a letter");
    }
    TypeMirror value = valueType(field.asType());
    String type = Mirrors.describe(field.asType());
    if (!canBeParsed(value)) {
      refuse(
          field,
          "is of type " + type + ", which cannot be read from text",
          "Use a primitive or its box, String, an enum, Path, File, a class with a static"
              + " parse(String), or an array or List of those");
    } else if (mark.flag("time")
        && value.getKind() != TypeKind.LONG
        && !Mirrors.isNamed(value, "java.lang.Long")) {
      refuse(field, "is a time, but of type " + type, "Make it a long, as all times are");
    }
  }

  private static TypeMirror valueType(TypeMirror type) {
    if (type.getKind() == TypeKind.ARRAY) {
      return ((ArrayType) type).getComponentType();
    }
    return Mirrors.isNamed(type, "java.util.List")
            && !((DeclaredType) type).getTypeArguments().isEmpty()
        ? ((DeclaredType) type).getTypeArguments().get(0)
        : type;
  }

  private boolean canBeParsed(TypeMirror type) {
    if (type.getKind() != TypeKind.DECLARED) {
      return type.getKind().isPrimitive();
    }
    TypeElement element = Mirrors.element(type);
    return element.getKind() == ElementKind.ENUM
        || BUILT_IN.contains(element.getQualifiedName().toString())
        || ElementFilter.methodsIn(element.getEnclosedElements()).stream()
            .anyMatch(method -> parses(method, type));
  }

  private boolean parses(ExecutableElement method, TypeMirror type) {
    Types types = javac.types();
    return method.getSimpleName().contentEquals("parse")
        && Mirrors.is(method, Modifier.STATIC)
        && method.getParameters().size() == 1
        && types.isSubtype(
            javac.elements().getTypeElement("java.lang.String").asType(),
            method.getParameters().get(0).asType())
        && types.isSubtype(types.erasure(method.getReturnType()), types.erasure(type));
  }

  private void refuse(VariableElement field, String problem, String fix) {
    faults.add(Tag.BAD_PARAM, field, "@Param " + Mirrors.describe(field) + " " + problem, fix);
  }
}
