package dev.tutti.processor.internal.write;

import com.palantir.javapoet.CodeBlock;
import dev.tutti.processor.internal.read.Mirrors;
import dev.tutti.processor.internal.read.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/** Writes the code that rebuilds a handler's arguments from an event. */
final class Unpacker {
  private final Layout layout;
  private final Constants constants;
  private final Locals locals;
  private final Types types;
  private final CodeBlock.Builder code;

  Unpacker(Layout layout, Constants constants, Types types, CodeBlock.Builder code) {
    this.layout = layout;
    this.constants = constants;
    this.locals = new Locals(layout);
    this.types = types;
    this.code = code;
  }

  /** Adds the statements that read the event, and returns the arguments for {@code handler}. */
  List<CodeBlock> arguments(ExecutableElement handler) {
    for (int i = 0; i < layout.words(); i++) {
      code.addStatement("long $N = in.word($L)", Locals.word(i), i);
    }
    if (layout.slots() == 1) {
      code.addStatement("$T $N = in.attachment()", Object.class, Locals.slot(0));
    } else if (layout.slots() > 1) {
      code.addStatement("$1T[] attachment = ($1T[]) in.attachment()", Object.class);
      for (int i = 0; i < layout.slots(); i++) {
        code.addStatement(
            "$T $N = attachment == null ? null : attachment[$L]", Object.class, Locals.slot(i), i);
      }
    }
    List<CodeBlock> arguments = new ArrayList<>();
    for (int i = 0; i < layout.arguments().size(); i++) {
      String name = handler.getParameters().get(i).getSimpleName().toString();
      arguments.add(unpack(layout.arguments().get(i), name));
    }
    return arguments;
  }

  /** Does the same for an event whose sender has packed nothing. */
  List<CodeBlock> wholeArguments() {
    code.addStatement("$T[] attachment = in.whole()", Object.class);
    return IntStream.range(0, layout.arguments().size())
        .mapToObj(i -> CodeBlock.of("($T) attachment[$L]", castTo(layout.arguments().get(i)), i))
        .toList();
  }

  /** Returns an expression of exactly the shape's type, so that it picks the right overload. */
  private CodeBlock unpack(Shape shape, String name) {
    if (shape instanceof Shape.Scalar scalar) {
      return scalar(scalar);
    } else if (shape instanceof Shape.Box box) {
      return CodeBlock.of(
          "($L ? $T.valueOf($L) : null)", isSet(box), box.type(), scalar(box.value()));
    } else if (shape instanceof Shape.Constant constant) {
      return CodeBlock.of(
          "($T) $N[(int) $L & $L]",
          shape.type(),
          constants.values(constant),
          shifted(shape),
          (1 << shape.bits()) - 1);
    } else if (shape instanceof Shape.Composite composite) {
      return composite(composite, locals.fresh(name));
    }
    return attached(shape);
  }

  private CodeBlock composite(Shape.Composite shape, String variable) {
    CodeBlock otherwise = shape.hasSubclasses() ? attached(shape) : CodeBlock.of("null");
    code.addStatement("$T $N = $L", shape.type(), variable, otherwise);
    if (layout.marksNull(shape)) {
      code.beginControlFlow("if ($N != $T.NULL)", Locals.slot(layout.slot(shape)), Names.CODECS);
    } else {
      code.beginControlFlow("if ($L)", isSet(shape));
    }
    if (shape.isRecord()) {
      List<CodeBlock> values =
          shape.fields().stream().map(f -> unpack(f.shape(), f.name())).toList();
      code.addStatement("$N = new $T($L)", variable, shape.type(), CodeBlock.join(values, ",$W"));
    } else {
      code.addStatement("$N = ($T) $N.get()", variable, shape.type(), constants.maker(shape));
      shape.fields().forEach(field -> set(shape, field, variable));
    }
    code.endControlFlow();
    return CodeBlock.of("$N", variable);
  }

  private void set(Shape.Composite shape, Shape.Field field, String object) {
    CodeBlock value = unpack(field.shape(), field.name());
    if (constants.isInReach(shape, field) && !Mirrors.is(field.element(), Modifier.FINAL)) {
      code.addStatement("$N.$N = $L", object, field.name(), value);
    } else {
      code.addStatement(
          "$N.invokeExact(($T) $N, $L)",
          constants.writer(shape, field),
          Object.class,
          object,
          erased(field.shape(), value));
    }
  }

  /** Gives {@code value} the type that the runtime's method handles take. */
  static CodeBlock erased(Shape shape, CodeBlock value) {
    return shape.type().getKind().isPrimitive()
        ? value
        : CodeBlock.of("($T) $L", Object.class, value);
  }

  private CodeBlock attached(Shape shape) {
    return CodeBlock.of("($T) $N", castTo(shape), Locals.slot(layout.slot(shape)));
  }

  /** A static method has no type variables in scope. */
  private TypeMirror castTo(Shape shape) {
    TypeMirror type = shape.type();
    boolean hasVariables = Mirrors.parts(type).anyMatch(part -> part.getKind() == TypeKind.TYPEVAR);
    return hasVariables ? types.erasure(type) : type;
  }

  private CodeBlock scalar(Shape.Scalar scalar) {
    CodeBlock bits = shifted(scalar);
    return switch (scalar.type().getKind()) {
      case BOOLEAN -> isSet(scalar);
      case LONG -> bits;
      case DOUBLE -> CodeBlock.of("$T.longBitsToDouble($L)", Double.class, bits);
      case FLOAT -> CodeBlock.of("$T.intBitsToFloat((int) $L)", Float.class, bits);
      default -> CodeBlock.of("($T) $L", scalar.type(), bits);
    };
  }

  private CodeBlock isSet(Shape shape) {
    return CodeBlock.of("($L & 1) != 0", shifted(shape));
  }

  private CodeBlock shifted(Shape shape) {
    Layout.Bits bits = layout.bits(shape);
    return bits.shift() == 0
        ? CodeBlock.of("$N", Locals.word(bits.word()))
        : CodeBlock.of("($N >>> $L)", Locals.word(bits.word()), bits.shift());
  }
}
