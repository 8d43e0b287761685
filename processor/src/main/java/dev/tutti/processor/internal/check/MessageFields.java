package dev.tutti.processor.internal.check;

import dev.tutti.annotations.Handler;
import dev.tutti.processor.internal.read.Hierarchy;
import dev.tutti.processor.internal.read.Javac;
import dev.tutti.processor.internal.read.Mark;
import dev.tutti.processor.internal.read.Mirrors;
import dev.tutti.processor.internal.read.Unresolved;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/**
 * Lists the fields of a class's messages. Its generated code copies them one by one, so a run must
 * know if a message class, compiled on its own or in another jar, has gained one since.
 */
final class MessageFields {
  private final Javac javac;
  private final Map<String, String> fieldsByClass = new TreeMap<>();

  private MessageFields(Javac javac) {
    this.javac = javac;
  }

  /** Returns a line for each class: its binary name, then its fields and constants, sorted. */
  static String of(Javac javac, TypeElement target) {
    MessageFields messages = new MessageFields(javac);
    try {
      if (Hierarchy.obstacle(target).isEmpty() && Hierarchy.receivesEvents(target)) {
        Hierarchy.supertypes(target).forEach(owner -> messages.addHandlers(target, owner));
      }
    } catch (Unresolved nothingWasGenerated) {
      return "";
    }
    return messages.fieldsByClass.entrySet().stream()
        .map(entry -> entry.getKey() + " " + entry.getValue() + "\n")
        .collect(Collectors.joining());
  }

  private void addHandlers(TypeElement target, TypeElement owner) {
    for (ExecutableElement method : ElementFilter.methodsIn(owner.getEnclosedElements())) {
      if (Mark.isOn(method, Handler.class)) {
        TypeMirror type = javac.types().asMemberOf((DeclaredType) target.asType(), method);
        ((ExecutableType) type).getParameterTypes().forEach(this::add);
      }
    }
  }

  private void add(TypeMirror type) {
    if (type.getKind() != TypeKind.DECLARED) {
      return;
    }
    TypeElement element = Mirrors.element(type);
    String name = javac.binaryName(element);
    if (javac.isFromJdk(element) || Hierarchy.isNode(element) || fieldsByClass.containsKey(name)) {
      return;
    }
    // An enum travels as the number of its constant.
    boolean isEnum = element.getKind() == ElementKind.ENUM;
    List<VariableElement> fields =
        ElementFilter.fieldsIn(element.getEnclosedElements()).stream()
            .filter(
                field ->
                    isEnum
                        ? field.getKind() == ElementKind.ENUM_CONSTANT
                        : !Mirrors.is(field, Modifier.STATIC))
            .toList();
    fieldsByClass.put(
        name,
        fields.stream()
            .map(field -> field.getSimpleName().toString())
            .sorted()
            .collect(Collectors.joining(",")));
    fields.forEach(field -> add(field.asType()));
    add(element.getSuperclass());
  }
}
