package dev.tutti.checker.internal.program;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/** A method as a call names it. */
public record MethodRef(Kind kind, String owner, String name, String descriptor) {
  public enum Kind {
    STATIC,
    /** A constructor, or a call through {@code super}. */
    EXACT,
    VIRTUAL
  }

  public static MethodRef of(MethodInsnNode call) {
    Kind kind =
        switch (call.getOpcode()) {
          case Opcodes.INVOKESTATIC -> Kind.STATIC;
          case Opcodes.INVOKESPECIAL -> Kind.EXACT;
          default -> Kind.VIRTUAL;
        };
    return new MethodRef(kind, call.owner, call.name, call.desc);
  }

  static MethodRef of(Handle handle) {
    Kind kind =
        switch (handle.getTag()) {
          case Opcodes.H_INVOKESTATIC -> Kind.STATIC;
          case Opcodes.H_INVOKESPECIAL, Opcodes.H_NEWINVOKESPECIAL -> Kind.EXACT;
          default -> Kind.VIRTUAL;
        };
    return new MethodRef(kind, handle.getOwner(), handle.getName(), handle.getDesc());
  }

  public static MethodRef virtual(String owner, String name, String descriptor) {
    return new MethodRef(Kind.VIRTUAL, owner, name, descriptor);
  }

  public boolean is(String owner, String name) {
    return this.owner.equals(owner) && this.name.equals(name);
  }

  public boolean isConstructor() {
    return name.equals(Names.CONSTRUCTOR);
  }

  public boolean hasReceiver() {
    return kind != Kind.STATIC;
  }

  /** Counts the receiver too. */
  public int operandCount() {
    return org.objectweb.asm.Type.getArgumentCount(descriptor) + (hasReceiver() ? 1 : 0);
  }

  /** Returns whether a handler that is called on its result becomes an event. */
  public boolean returnsStandIn() {
    return is(Names.SIM, "after") || is(Names.SIM, "at");
  }

  /** Returns whether its last argument is run as a global event. */
  public boolean startsGlobalEvent() {
    return is(Names.WORLD, "at") || is(Names.WORLD, "every") || is(Names.SIM, "requestGlobal");
  }

  // Written out: a record's own are slow to start, and this runs in a cold JVM.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MethodRef ref
        && ref.kind == kind
        && ref.is(owner, name)
        && ref.descriptor.equals(descriptor);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * owner.hashCode() + name.hashCode()) + descriptor.hashCode();
  }

  @Override
  public String toString() {
    return isConstructor() ? "new " + Names.simple(owner) : Names.simple(owner) + "." + name;
  }
}
