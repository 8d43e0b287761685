package dev.tutti.processor.internal.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import dev.tutti.processor.internal.read.Bodies;
import dev.tutti.processor.internal.read.Hierarchy;
import dev.tutti.processor.internal.read.Member;
import dev.tutti.processor.internal.read.Mirrors;
import dev.tutti.processor.internal.read.Target;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Writes the subclass that stands for a target: its handlers send events. */
final class LinkWriter {
  private static final String LOCAL_NAME = "Impl";

  private final Target target;
  private final Bodies bodies;
  private final Bridges bridges;
  private final Signatures signatures;
  private final Constants constants;
  private final ClassName name;
  private final boolean isLocal;

  LinkWriter(Target target, Bodies bodies, Bridges bridges) {
    this.target = target;
    this.bodies = bodies;
    this.bridges = bridges;
    this.signatures = new Signatures(target);
    this.constants = new Constants(target);
    this.name = Names.generated(target.type(), "Link");
    this.isLocal = declaredTypes().anyMatch(target.javac()::mentionsAuxiliary);
  }

  /** Returns an expression for the link's class. */
  CodeBlock classExpression() {
    return CodeBlock.of(isLocal ? "$T.type()" : "$T.class", name);
  }

  TypeSpec write(List<Layout> layouts) {
    TypeSpec.Builder outermost = isLocal ? wrap(link(layouts).build()) : link(layouts);
    for (TypeElement supertype : Hierarchy.supertypes(target.type())) {
      ElementFilter.typesIn(supertype.getEnclosedElements())
          .forEach(nested -> outermost.alwaysQualify(nested.getSimpleName().toString()));
    }
    return outermost
        .addJavadoc(
            "Stands for a {@code $L}: calling a handler sends it an event.\n",
            target.type().getSimpleName())
        .addAnnotation(
            Names.suppress(
                "cast",
                "overloads",
                "overrides",
                "rawtypes",
                "serial",
                "static",
                "try",
                "unchecked",
                "varargs"))
        .build();
  }

  private TypeSpec.Builder link(List<Layout> layouts) {
    TypeSpec.Builder link =
        TypeSpec.classBuilder(isLocal ? name.simpleName() + LOCAL_NAME : name.simpleName())
            .addModifiers(Modifier.FINAL)
            .addTypeVariables(signatures.classVariables());
    extend(link);
    List<Member> handlers = target.handlers();
    for (int i = 0; i < handlers.size(); i++) {
      link.addMethod(send(handlers.get(i), i, layouts.get(i)));
    }
    for (Member member : target.members()) {
      if (!member.isHandler() && !member.is(Modifier.FINAL) && target.canOverride(member)) {
        override(member).ifPresent(link::addMethod);
      }
    }
    return link.addSuperinterface(Names.LINK_PROXY)
        .addFields(constants.fields())
        .addField(Names.ROUTE, "route", Modifier.PRIVATE)
        .addMethod(ofProxy("tuttiRoute").returns(Names.ROUTE).addStatement("return route").build())
        .addMethod(
            ofProxy("tuttiBind")
                .addParameter(Names.ROUTE, "route")
                .addStatement("this.route = route")
                .build());
  }

  private void extend(TypeSpec.Builder link) {
    TypeName type = TypeName.get(target.type().asType());
    if (bridges.areNeeded()) {
      TypeName[] variables = signatures.classVariables().toArray(TypeName[]::new);
      ClassName bridge = bridges.last();
      link.superclass(
          variables.length == 0 ? bridge : ParameterizedTypeName.get(bridge, variables));
    } else if (target.type().getKind().isInterface()) {
      link.addSuperinterface(type);
    } else {
      link.superclass(type)
          .addMethod(signatures.constructor(target.openConstructor().orElseThrow()));
    }
  }

  /**
   * javac warns of each use of a class that shares another's source file, and JDK 17 lets only code
   * within a method suppress that.
   */
  private TypeSpec.Builder wrap(TypeSpec link) {
    TypeName linkClass =
        ParameterizedTypeName.get(
            ClassName.get(Class.class), WildcardTypeName.subtypeOf(Names.LINK_PROXY));
    return TypeSpec.classBuilder(name)
        .addModifiers(Modifier.FINAL)
        .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build())
        .addMethod(
            MethodSpec.methodBuilder("type")
                .addJavadoc(
                    "The link is a local class, as only there can auxiliaryclass be suppressed.\n")
                .addModifiers(Modifier.STATIC)
                .returns(linkClass)
                .addCode("$L", link)
                .addStatement("return $N.class", link)
                .build());
  }

  private MethodSpec send(Member handler, int number, Layout layout) {
    Locals locals = new Locals(layout);
    List<String> parameters = locals.parameters(handler.element());
    MethodSpec.Builder method =
        target.canOverride(handler)
            ? signatures.override(handler, parameters)
            : signatures.behindBridge(handler, bridges.senderOf(handler), parameters);
    return method.addCode(new Packer(layout, constants, locals).send(number, parameters)).build();
  }

  private Optional<MethodSpec> override(Member member) {
    List<String> parameters = new Locals(Layout.of(List.of())).parameters(member.element());
    MethodSpec.Builder method = signatures.override(member, parameters);
    boolean isOfObject =
        member.declarations().stream()
            .anyMatch(each -> Mirrors.isNamed(Mirrors.owner(each).asType(), "java.lang.Object"));
    if (isOfObject && member.declarations().size() == 1 && member.is(Modifier.PROTECTED)) {
      return Optional.empty();
    }
    switch (isOfObject ? member.name() : "") {
      case "equals" -> method.addStatement("return route.linkEquals($N)", parameters.get(0));
      case "hashCode" -> method.addStatement("return route.linkHash()");
      case "toString" -> method.addStatement("return route.toString()");
      case "finalize" -> method.addComment("The node outlives its links.");
      default -> {
        if (bodies.isPlainGetter(member.element())) {
          return Optional.empty();
        }
        method.addStatement(forward(member, parameters));
      }
    }
    return Optional.of(method.build());
  }

  private CodeBlock forward(Member member, List<String> parameters) {
    String method = target.type().getSimpleName() + "." + member.name();
    if (!target.canCall(member)) {
      return CodeBlock.of(
          "throw new $T($S)",
          IllegalStateException.class,
          method + " is protected, so a link cannot pass it on. Call it on world.target(link).");
    }
    TypeMirror receiver = target.receiverOf(member);
    return CodeBlock.of(
        "$L(($T) route.nodeFor($S)).$N($L)",
        member.type().getReturnType().getKind() == TypeKind.VOID ? "" : "return ",
        signatures.isErased(member) ? target.javac().types().erasure(receiver) : receiver,
        method,
        member.name(),
        String.join(", ", parameters));
  }

  /** Returns the types that the link's declarations may mention. */
  private Stream<TypeMirror> declaredTypes() {
    return Stream.<Stream<? extends TypeMirror>>of(
            Stream.of(target.type().asType()),
            Mirrors.typeParameters(target.type()).stream().flatMap(p -> p.getBounds().stream()),
            target.openConstructor().stream().map(Element::asType),
            target.members().stream().map(Member::type))
        .flatMap(types -> types);
  }

  private static MethodSpec.Builder ofProxy(String method) {
    return MethodSpec.methodBuilder(method)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PUBLIC);
  }
}
