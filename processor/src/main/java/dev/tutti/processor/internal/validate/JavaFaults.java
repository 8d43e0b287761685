package dev.tutti.processor.internal.validate;

import dev.tutti.processor.internal.read.Javac;
import dev.tutti.processor.internal.read.Member;
import dev.tutti.processor.internal.read.Mirrors;
import dev.tutti.processor.internal.read.Target;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/**
 * Spots the mistakes in overriding that javac will report. Nothing is generated for such a class,
 * since its link would repeat them.
 */
public final class JavaFaults {
  private final Javac javac;
  private final Types types;
  private final DeclaredType site;

  private JavaFaults(Target target) {
    this.javac = target.javac();
    this.types = javac.types();
    this.site = (DeclaredType) target.type().asType();
  }

  public static boolean areIn(Target target) {
    JavaFaults faults = new JavaFaults(target);
    boolean isConcrete = !Mirrors.is(target.type(), Modifier.ABSTRACT);
    return target.members().stream()
        .anyMatch(
            member ->
                member.is(Modifier.ABSTRACT)
                    ? isConcrete
                    : member.declarations().stream()
                        .anyMatch(upper -> faults.breaks(member, upper)));
  }

  private boolean breaks(Member member, ExecutableElement upper) {
    ExecutableType promised = (ExecutableType) types.asMemberOf(site, upper);
    return (Mirrors.is(upper, Modifier.PUBLIC) && !member.is(Modifier.PUBLIC))
        || (Mirrors.is(upper, Modifier.PROTECTED) && member.isPackagePrivate())
        || !fits(member.type().getReturnType(), promised.getReturnType())
        || !member.type().getThrownTypes().stream().allMatch(thrown -> mayThrow(promised, thrown));
  }

  private boolean mayThrow(ExecutableType method, TypeMirror thrown) {
    return Stream.concat(
            method.getThrownTypes().stream(),
            Stream.of("java.lang.RuntimeException", "java.lang.Error")
                .map(name -> javac.elements().getTypeElement(name).asType()))
        .anyMatch(allowed -> fits(thrown, allowed));
  }

  private boolean fits(TypeMirror given, TypeMirror wanted) {
    if (wanted.getKind().isPrimitive() || wanted.getKind() == TypeKind.VOID) {
      return given.getKind() == wanted.getKind();
    }
    // Erasure keeps only the first bound of a type variable, so its others could still fit.
    return given.getKind() == TypeKind.TYPEVAR
        || (given.getKind() == TypeKind.ARRAY && wanted.getKind() == TypeKind.ARRAY)
        || types.isSubtype(types.erasure(given), types.erasure(wanted));
  }
}
