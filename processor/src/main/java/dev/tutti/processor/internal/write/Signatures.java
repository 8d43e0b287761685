package dev.tutti.processor.internal.write;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import dev.tutti.processor.internal.read.Member;
import dev.tutti.processor.internal.read.Mirrors;
import dev.tutti.processor.internal.read.Target;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;

/** Repeats the declarations of a target in its link class. */
final class Signatures {
  private final Target target;

  Signatures(Target target) {
    this.target = target;
  }

  List<TypeVariableName> classVariables() {
    return Mirrors.typeParameters(target.type()).stream().map(TypeVariableName::get).toList();
  }

  MethodSpec.Builder override(Member member, List<String> parameters) {
    ExecutableType type = signatureOf(member);
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(member.name())
            .addAnnotation(Override.class)
            .returns(TypeName.get(type.getReturnType()));
    if (!member.isPackagePrivate()) {
      method.addModifiers(member.is(Modifier.PUBLIC) ? Modifier.PUBLIC : Modifier.PROTECTED);
    }
    if (!member.isHandler()) {
      List<? extends TypeMirror> thrown =
          isErased(member) ? type.getThrownTypes() : member.thrown();
      thrown.forEach(exception -> method.addException(TypeName.get(exception)));
    }
    return declare(method, type, parameters).varargs(member.element().isVarArgs());
  }

  /** Returns the method to which a bridge passes a handler that source code cannot override. */
  MethodSpec.Builder behindBridge(Member handler, String name, List<String> parameters) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name)
            .addAnnotation(Override.class)
            .addModifiers(Modifier.PROTECTED);
    for (int i = 0; i < parameters.size(); i++) {
      TypeMirror type = Bridges.parameterType(target, handler, i);
      method.addParameter(TypeName.get(type), parameters.get(i));
    }
    return method;
  }

  /** Returns a constructor that satisfies javac by calling {@code inherited}. */
  MethodSpec constructor(ExecutableElement inherited) {
    Locals locals = new Locals(Layout.of(List.of()));
    List<String> parameters = locals.parameters(inherited);
    MethodSpec.Builder constructor = unusedConstructor();
    String qualifier = "";
    if (Mirrors.isInner(target.type())) {
      String outer = locals.fresh("outer");
      constructor.addParameter(TypeName.get(Mirrors.owner(target.type()).asType()), outer);
      qualifier = outer + ".";
    }
    return declare(constructor, (ExecutableType) inherited.asType(), parameters)
        .addException(Throwable.class)
        .addStatement("$Lsuper($L)", qualifier, String.join(", ", parameters))
        .build();
  }

  static MethodSpec.Builder unusedConstructor() {
    return MethodSpec.constructorBuilder()
        .addJavadoc("Never runs: links are made without a constructor.\n")
        .addModifiers(Modifier.PRIVATE);
  }

  /** Returns whether a type variable of the method would hide one of the class. */
  boolean isErased(Member member) {
    return member.type().getTypeVariables().stream()
        .map(variable -> variable.asElement().getSimpleName().toString())
        .anyMatch(name -> classVariables().stream().anyMatch(outer -> outer.name().equals(name)));
  }

  private ExecutableType signatureOf(Member member) {
    return isErased(member)
        ? (ExecutableType) target.javac().types().erasure(member.type())
        : member.type();
  }

  private static MethodSpec.Builder declare(
      MethodSpec.Builder method, ExecutableType type, List<String> parameters) {
    for (TypeVariable variable : type.getTypeVariables()) {
      // JavaPoet would take the bounds as declared, without a superclass's type arguments.
      method.addTypeVariable(
          TypeVariableName.get(
              variable.asElement().getSimpleName().toString(),
              Mirrors.bounds(variable).stream().map(TypeName::get).toArray(TypeName[]::new)));
    }
    for (int i = 0; i < parameters.size(); i++) {
      method.addParameter(TypeName.get(type.getParameterTypes().get(i)), parameters.get(i));
    }
    return method;
  }
}
