package dev.tutti.processor.internal.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.WildcardTypeName;
import dev.tutti.processor.internal.read.Descriptors;
import dev.tutti.processor.internal.read.Hierarchy;
import dev.tutti.processor.internal.read.Member;
import dev.tutti.processor.internal.read.Mirrors;
import dev.tutti.processor.internal.read.Shape;
import dev.tutti.processor.internal.read.Target;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.VarHandle;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.lang.model.element.Modifier;
import javax.lang.model.util.ElementFilter;

/** The static fields of one generated class, each declared on its first use. */
final class Constants {
  private final Map<CodeBlock, FieldSpec> byValue = new LinkedHashMap<>();
  private final NameAllocator names = new NameAllocator();
  private final Target target;

  Constants(Target target) {
    this.target = target;
  }

  List<FieldSpec> fields() {
    return List.copyOf(byValue.values());
  }

  /** Returns what to put before the dot of a static member of {@code type}. */
  CodeBlock qualifier(ClassName type) {
    // A link inherits its target's fields, and outside a cast one may hide a class or a package.
    String root = type.packageName().substring(0, type.packageName().indexOf('.'));
    boolean mayBeHidden =
        Hierarchy.supertypes(target.type()).stream()
            .flatMap(each -> ElementFilter.fieldsIn(each.getEnclosedElements()).stream())
            .map(field -> field.getSimpleName().toString())
            .anyMatch(name -> name.equals(root) || name.equals(type.simpleName()));
    return CodeBlock.of(mayBeHidden ? "(($T) null)" : "$T", type);
  }

  /** Null, then the enum's constants. */
  FieldSpec values(Shape.Constant shape) {
    CodeBlock value =
        CodeBlock.of("$T.constants($T.class, $L)", Names.CODECS, shape.type(), shape.count());
    return declare(Object[].class, simpleName(shape) + "Values", value);
  }

  /** Makes instances without running a constructor. */
  FieldSpec maker(Shape.Composite shape) {
    CodeBlock value = CodeBlock.of("$T.maker($T.class)", Names.CODECS, shape.type());
    TypeName type =
        ParameterizedTypeName.get(
            ClassName.get(Supplier.class), WildcardTypeName.subtypeOf(Object.class));
    return declare(type, "new" + simpleName(shape), value);
  }

  /** Decides at run time, since only the whole model shows whether it can tell a copy. */
  FieldSpec packing(Layout layout) {
    CodeBlock classes =
        layout.packedClasses().stream()
            .map(type -> CodeBlock.of("$T.class", type))
            .distinct()
            .collect(CodeBlock.joining(",$W"));
    return declare(Names.PACKING, "packing", CodeBlock.of("new $T($L)", Names.PACKING, classes));
  }

  /** Returns whether {@code object.field} compiles, and means that field. */
  boolean isInReach(Shape.Composite shape, Shape.Field field) {
    return Mirrors.owner(field.element()).equals(Mirrors.element(shape.type()))
        && target.javac().isVisible(field.element(), target.type());
  }

  FieldSpec reader(Shape.Composite shape, Shape.Field field) {
    return handle(VarHandle.class, "reader", shape, field);
  }

  FieldSpec writer(Shape.Composite shape, Shape.Field field) {
    return handle(MethodHandle.class, "writer", shape, field);
  }

  /** Calls a handler that source code cannot. Each reference that it takes is an Object. */
  FieldSpec caller(Member handler) {
    CodeBlock value =
        CodeBlock.of(
            "$T.caller($T.class, $S, $S, $S)",
            Names.CODECS,
            ClassName.get(target.type()),
            target.javac().binaryName(handler.owner()),
            handler.name(),
            new Descriptors(target.javac()).of(handler.element()));
    return declare(MethodHandle.class, handler.name() + "Caller", value);
  }

  private FieldSpec handle(Class<?> type, String kind, Shape.Composite shape, Shape.Field field) {
    String owner = target.javac().binaryName(Mirrors.owner(field.element()));
    CodeBlock value =
        CodeBlock.of(
            "$L.$L($T.class, $S, $S)",
            qualifier(Names.CODECS),
            kind,
            shape.type(),
            owner,
            field.name());
    return declare(type, simpleName(shape) + "_" + field.name() + "_" + kind, value);
  }

  private FieldSpec declare(Class<?> type, String name, CodeBlock value) {
    return declare(TypeName.get(type), name, value);
  }

  private FieldSpec declare(TypeName type, String name, CodeBlock value) {
    return byValue.computeIfAbsent(
        value,
        unused ->
            FieldSpec.builder(type, names.newName(Names.constant(name)))
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                .initializer(value)
                .build());
  }

  private static String simpleName(Shape shape) {
    return Mirrors.element(shape.type()).getSimpleName().toString();
  }
}
