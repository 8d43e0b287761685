package dev.tutti.checker.internal.program;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldNode;

/** A field, or a variable that a lambda captures. */
public final class FieldInfo {
  public final ClassInfo owner;
  public final String name;
  public final TypeRef type;
  public final Marks marks;
  public final boolean isLink;
  public final boolean isGlobal;
  final @Nullable Object constant;
  private final int access;

  /** For what a lambda captures: the name of its code, a colon, and the place of the capture. */
  private @Nullable String capture;

  FieldInfo(ClassInfo owner, FieldNode node) {
    this.owner = owner;
    this.name = node.name;
    this.type =
        TypeRef.parse(
            node.signature != null && !node.signature.startsWith("T") ? node.signature : node.desc);
    this.marks = new Marks(node.visibleAnnotations);
    this.isLink = marks.has("Link");
    this.isGlobal = marks.has("Global");
    this.access = node.access;

    this.constant = node.value;
  }

  static FieldInfo captured(ClassInfo host, String descriptor, String capture) {
    FieldInfo field =
        new FieldInfo(
            host,
            new FieldNode(
                Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC, "captured", descriptor, null, null));
    field.capture = capture;
    return field;
  }

  /** Returns whether it is a variable that a lambda or a local class has captured. */
  public boolean isCaptured() {
    return capture != null || name.startsWith("val$");
  }

  /** Returns whether it is a {@code @Link} field that gives a delay of its own. */
  public boolean givesDelay() {
    return marks.value("Link", "delay") instanceof String delay && !delay.isEmpty();
  }

  public boolean isStatic() {
    return (access & Opcodes.ACC_STATIC) != 0;
  }

  /** Returns whether reflection may store in it what no assignment shows. */
  public boolean isParam() {
    return marks.has("Param");
  }

  public boolean isFinal() {
    return (access & Opcodes.ACC_FINAL) != 0;
  }

  /** Names it in a message. */
  public String label() {
    return capture != null ? "a captured variable" : "`" + name + "`";
  }

  /** Names it as {@code Facts} does. */
  public String key() {
    return Names.binary(owner.name) + "#" + name;
  }

  /** Does as {@link #key}, but tells the captures of a class's lambdas apart. */
  public String exactKey() {
    return capture == null ? key() : Names.binary(owner.name) + "#" + capture;
  }

  @Override
  public String toString() {
    return owner + "." + name;
  }
}
