package dev.tutti.processor.internal.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.TypeSpec;
import dev.tutti.processor.internal.read.Member;
import dev.tutti.processor.internal.read.Mirrors;
import dev.tutti.processor.internal.read.Target;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeMirror;

/** Writes the class that unpacks a target's events and calls its handlers. */
final class DispatcherWriter {
  private final Target target;
  private final Constants constants;
  private final ClassName targetName;

  DispatcherWriter(Target target) {
    this.target = target;
    this.constants = new Constants(target);
    this.targetName = ClassName.get(target.type());
  }

  /** Takes the layout of each handler, and an expression for the link's class. */
  TypeSpec write(List<Layout> layouts, CodeBlock linkClass) {
    List<Member> handlers = target.handlers();
    NameAllocator methodNames = new NameAllocator();
    List<MethodSpec> deliveries = new ArrayList<>();
    List<MethodSpec> wholeDeliveries = new ArrayList<>();
    List<MethodSpec> readers = new ArrayList<>();
    List<CodeBlock> arguments = new ArrayList<>();
    arguments.add(CodeBlock.of("$T.class", targetName));
    arguments.add(linkClass);
    methodNames.newName("yield"); // A call of a method so named must be qualified.
    for (int i = 0; i < handlers.size(); i++) {
      Member handler = handlers.get(i);
      String name = methodNames.newName(handler.name());
      Layout layout = layouts.get(i);
      CodeBlock.Builder code = CodeBlock.builder();
      if (!layout.packedClasses().isEmpty()) {
        MethodSpec whole =
            deliver(
                methodNames.newName(name + "Whole"), handler, layout, CodeBlock.builder(), true);
        wholeDeliveries.add(whole);
        code.beginControlFlow("if (in.isWhole())")
            .addStatement("$N(target, in)", whole)
            .addStatement("return")
            .endControlFlow();
      }
      deliveries.add(deliver(name, handler, layout, code, false));
      readers.add(read(name, handler, layout));
      arguments.add(CodeBlock.of("$S", handler.name()));
    }
    return TypeSpec.classBuilder(Names.generated(target.type(), "Dispatcher"))
        .addJavadoc(
            "Unpacks each event for a {@code $L} and calls its handler.\n", targetName.simpleName())
        .addAnnotation(Names.contract())
        .addAnnotation(Names.suppress("cast", "exports", "rawtypes", "unchecked"))
        .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
        .superclass(Names.DISPATCHER)
        .addFields(constants.fields())
        .addMethod(
            MethodSpec.constructorBuilder()
                .addModifiers(Modifier.PUBLIC)
                .addStatement("super($L)", CodeBlock.join(arguments, ",$W"))
                .build())
        .addMethod(dispatch(deliveries))
        .addMethods(deliveries)
        .addMethods(wholeDeliveries)
        .addMethod(arguments(readers))
        .addMethods(readers)
        .build();
  }

  private static MethodSpec dispatch(List<MethodSpec> deliveries) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder("dispatch")
            .addAnnotation(Override.class)
            .addModifiers(Modifier.PUBLIC)
            .addParameter(Object.class, "target")
            .addParameter(int.class, "handler")
            .addParameter(Names.INBOX, "in")
            .addException(Throwable.class)
            .beginControlFlow("switch (handler)");
    for (int i = 0; i < deliveries.size(); i++) {
      method.addStatement("case $L -> $N(target, in)", i, deliveries.get(i));
    }
    return method
        .addStatement("default -> throw new $T(handler)", IndexOutOfBoundsException.class)
        .endControlFlow()
        .build();
  }

  private static MethodSpec arguments(List<MethodSpec> readers) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder("arguments")
            .addAnnotation(Override.class)
            .addModifiers(Modifier.PUBLIC)
            .returns(Object[].class)
            .addParameter(int.class, "handler")
            .addParameter(Names.INBOX, "in")
            .addException(Throwable.class);
    for (int i = 0; i < readers.size(); i++) {
      method.addStatement("if (handler == $L) return $N(in)", i, readers.get(i));
    }
    return method.addStatement("throw new $T(handler)", IndexOutOfBoundsException.class).build();
  }

  /** Unpacks for {@code --trace}, apart from the delivery so that it costs other runs nothing. */
  private MethodSpec read(String name, Member handler, Layout layout) {
    CodeBlock.Builder code = CodeBlock.builder();
    if (!layout.packedClasses().isEmpty()) {
      code.beginControlFlow("if (in.isWhole())");
      returnNamed(handler, unpacker(layout, code).wholeArguments(), code);
      code.endControlFlow();
    }
    returnNamed(handler, unpacker(layout, code).arguments(handler.element()), code);
    return MethodSpec.methodBuilder(name)
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
        .returns(Object[].class)
        .addParameter(Names.INBOX, "in")
        .addException(Throwable.class)
        .addCode(code.build())
        .build();
  }

  private static void returnNamed(Member handler, List<CodeBlock> values, CodeBlock.Builder code) {
    List<CodeBlock> named = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      named.add(
          CodeBlock.of(
              "$S, $L", handler.element().getParameters().get(i).getSimpleName(), values.get(i)));
    }
    code.addStatement("return new $T[] {$L}", Object.class, CodeBlock.join(named, ",$W"));
  }

  private Unpacker unpacker(Layout layout, CodeBlock.Builder code) {
    return new Unpacker(layout, constants, target.javac().types(), code);
  }

  /** One small method for each handler, so that the JIT can inline it and drop a record. */
  private MethodSpec deliver(
      String name, Member handler, Layout layout, CodeBlock.Builder code, boolean isWhole) {
    Unpacker unpacker = unpacker(layout, code);
    List<CodeBlock> arguments =
        new ArrayList<>(
            isWhole ? unpacker.wholeArguments() : unpacker.arguments(handler.element()));
    if (target.canCall(handler) && !needsVariables(handler)) {
      TypeMirror receiver = target.javac().types().erasure(target.receiverOf(handler));
      code.addStatement(
          "(($T) target).$N($L)", receiver, handler.name(), CodeBlock.join(arguments, ",$W"));
    } else {
      for (int i = 0; i < arguments.size(); i++) {
        arguments.set(i, Unpacker.erased(layout.arguments().get(i), arguments.get(i)));
      }
      arguments.add(0, CodeBlock.of("target"));
      code.addStatement(
          "$N.invokeExact($L)", constants.caller(handler), CodeBlock.join(arguments, ",$W"));
    }
    return MethodSpec.methodBuilder(name)
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
        .addParameter(Object.class, "target")
        .addParameter(Names.INBOX, "in")
        .addException(Throwable.class)
        .addCode(code.build())
        .build();
  }

  /** Returns whether a call with erased types might not compile, or might pick another overload. */
  private boolean needsVariables(Member handler) {
    boolean isOverloaded =
        target.members().stream().filter(other -> other.name().equals(handler.name())).count() > 1;
    return !handler.type().getTypeVariables().isEmpty()
        || (isOverloaded && !Mirrors.typeParameters(target.type()).isEmpty());
  }
}
