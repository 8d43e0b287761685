package dev.tutti.processor.internal.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.tutti.processor.internal.read.Shape;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the body of a link's handler, which packs its arguments and sends them. */
final class Packer {
  private final Layout layout;
  private final Constants constants;
  private final Locals locals;
  private final CodeBlock.Builder code = CodeBlock.builder();

  Packer(Layout layout, Constants constants, Locals locals) {
    this.layout = layout;
    this.constants = constants;
    this.locals = locals;
  }

  CodeBlock send(int handler, List<String> parameters) {
    if (!layout.packedClasses().isEmpty()) {
      code.beginControlFlow("if (route.mustSendWhole($N))", constants.packing(layout))
          .addStatement(
              "route.sendWhole($L, new $T[] {$L})",
              handler,
              Object.class,
              String.join(", ", parameters))
          .addStatement("return")
          .endControlFlow();
    }
    for (int i = 0; i < layout.words(); i++) {
      code.addStatement("long $N = 0", Locals.word(i));
    }
    for (int i = 0; i < layout.slots(); i++) {
      code.addStatement("$T $N = null", Object.class, Locals.slot(i));
    }
    for (int i = 0; i < parameters.size(); i++) {
      pack(layout.arguments().get(i), CodeBlock.of("$N", parameters.get(i)), null);
    }
    CodeBlock send = CodeBlock.of("route.send($L, $L, $L)", handler, layout.words(), attachment());
    if (layout.words() == 0) {
      return code.addStatement(send).build();
    }
    code.addStatement("$T out = $L", Names.EVENT_BLOCK, send);
    for (int i = 0; i < layout.words(); i++) {
      code.addStatement("out.put($L, $N)", i, Locals.word(i));
    }
    return code.build();
  }

  private CodeBlock attachment() {
    List<String> slots = IntStream.range(0, layout.slots()).mapToObj(Locals::slot).toList();
    if (slots.isEmpty()) {
      return CodeBlock.of("null");
    }
    CodeBlock value =
        slots.size() == 1
            ? CodeBlock.of("$N", slots.get(0))
            : CodeBlock.of("new $T[] {$L}", Object.class, String.join(", ", slots));
    String allNull = String.join(" == null && ", slots) + " == null";
    code.addStatement("$T attachment = $L ? null : route.copy($L)", Object.class, allNull, value);
    return CodeBlock.of("attachment");
  }

  /** Packs {@code value}. If it is no variable, {@code name} is what to call one that holds it. */
  private void pack(Shape shape, CodeBlock value, @Nullable String name) {
    if (shape instanceof Shape.Scalar scalar) {
      put(scalar, bitsOf(scalar, value));
      return;
    }
    if (shape instanceof Shape.Attached) {
      attach(shape, value);
      return;
    }
    CodeBlock variable = name == null ? value : CodeBlock.of("$N", locals.fresh(name));
    if (name != null) {
      code.addStatement("$T $L = $L", shape.type(), variable, value);
    }
    if (shape instanceof Shape.Composite composite) {
      packComposite(composite, variable);
      return;
    }
    code.beginControlFlow("if ($L != null)", variable);
    if (shape instanceof Shape.Box box) {
      put(box, CodeBlock.of("1L"));
      put(box.value(), bitsOf(box.value(), variable));
    } else {
      put(shape, CodeBlock.of("($L.ordinal() + 1L)", variable));
    }
    code.endControlFlow();
  }

  private void packComposite(Shape.Composite shape, CodeBlock object) {
    if (shape.hasSubclasses()) {
      code.beginControlFlow(
          "if ($1L != null && $1L.getClass() == $2T.class)", object, shape.type());
    } else {
      code.beginControlFlow("if ($L != null)", object);
    }
    if (!layout.marksNull(shape)) {
      put(shape, CodeBlock.of("1L"));
    }
    for (Shape.Field field : shape.fields()) {
      pack(field.shape(), read(shape, field, object), field.name());
    }
    if (shape.hasSubclasses()) {
      code.nextControlFlow("else");
      attach(shape, object);
    } else if (layout.marksNull(shape)) {
      code.nextControlFlow("else");
      attach(shape, CodeBlock.of("$L.NULL", constants.qualifier(Names.CODECS)));
    }
    code.endControlFlow();
  }

  private CodeBlock read(Shape.Composite shape, Shape.Field field, CodeBlock object) {
    if (shape.isRecord()) {
      return CodeBlock.of("$L.$N()", object, field.name());
    }
    return constants.isInReach(shape, field)
        ? CodeBlock.of("$L.$N", object, field.name())
        : CodeBlock.of(
            "($T) $N.get($L)", field.shape().type(), constants.reader(shape, field), object);
  }

  private void attach(Shape shape, CodeBlock value) {
    code.addStatement("$N = $L", Locals.slot(layout.slot(shape)), value);
  }

  private void put(Shape shape, CodeBlock value) {
    Layout.Bits bits = layout.bits(shape);
    String shift = bits.shift() == 0 ? "" : " << " + bits.shift();
    code.addStatement("$N |= $L$L", Locals.word(bits.word()), value, shift);
  }

  /**
   * Returns the value as a long without stray high bits. Every NaN becomes the same one, since the
   * interpreter and the JIT may compute different ones, and these bits enter the fingerprint.
   */
  private CodeBlock bitsOf(Shape.Scalar scalar, CodeBlock value) {
    return switch (scalar.type().getKind()) {
      case BOOLEAN -> CodeBlock.of("($L ? 1L : 0L)", value);
      case LONG -> value;
      case DOUBLE ->
          CodeBlock.of(
              "$L.doubleToLongBits($L)", constants.qualifier(ClassName.get(Double.class)), value);
      case FLOAT ->
          CodeBlock.of(
              "($L.floatToIntBits($L) & 0xFFFFFFFFL)",
              constants.qualifier(ClassName.get(Float.class)),
              value);
      default -> CodeBlock.of("($L & 0x$LL)", value, "F".repeat(scalar.bits() / 4));
    };
  }
}
