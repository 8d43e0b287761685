package dev.tutti.processor.internal.read;

import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;

/** How one value travels in an event: in bits, or as a copied object. */
public sealed interface Shape {
  TypeMirror type();

  /** Returns this shape and all within it. */
  default Stream<Shape> flatten() {
    return Stream.of(this);
  }

  /** Returns how many bits this value takes, not counting those of its fields. */
  int bits();

  /** Returns how many bits this value takes in all. */
  default int totalBits() {
    return flatten().mapToInt(Shape::bits).sum();
  }

  /** A primitive. */
  record Scalar(TypeMirror type) implements Shape {
    @Override
    public int bits() {
      return switch (type.getKind()) {
        case BOOLEAN -> 1;
        case BYTE -> Byte.SIZE;
        case SHORT, CHAR -> Short.SIZE;
        case INT, FLOAT -> Integer.SIZE;
        default -> Long.SIZE;
      };
    }
  }

  /** A bit that tells whether it is null, and the primitive. */
  record Box(TypeMirror type, Scalar value) implements Shape {
    @Override
    public int bits() {
      return 1;
    }

    @Override
    public Stream<Shape> flatten() {
      return Stream.of(this, value);
    }
  }

  /** An enum's ordinal plus one, or zero for null. */
  record Constant(TypeMirror type, int count) implements Shape {
    @Override
    public int bits() {
      return Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(count));
    }
  }

  /** A record or a plain class: a bit that tells whether it is there, and its fields. */
  record Composite(TypeMirror type, List<Field> fields) implements Shape {
    @Override
    public int bits() {
      return 1;
    }

    @Override
    public Stream<Shape> flatten() {
      return Stream.concat(Stream.of(this), fields.stream().flatMap(f -> f.shape().flatten()));
    }

    public boolean isRecord() {
      return Mirrors.element(type).getKind() == ElementKind.RECORD;
    }

    /** Returns whether the value may be of a subclass, which then travels in the attachment. */
    public boolean hasSubclasses() {
      return !isRecord() && !Mirrors.is(Mirrors.element(type), Modifier.FINAL);
    }
  }

  /** A value that travels in the event's attachment. */
  record Attached(TypeMirror type) implements Shape {
    @Override
    public int bits() {
      return 0;
    }

    public boolean isString() {
      return Mirrors.isNamed(type, "java.lang.String");
    }
  }

  /** One field of a {@link Composite}. */
  record Field(VariableElement element, Shape shape) {
    public String name() {
      return element.getSimpleName().toString();
    }
  }
}
