package dev.tutti.programs.internal.threads;

import dev.tutti.programs.internal.rewrite.StandIns.ForSuperclass;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.DataOutputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Makes stand-ins for the JDK's stream wrappers, which hold a real monitor while the socket beneath
 * them waits. Each is a subclass whose methods first take the simulated monitor of the same object,
 * so that a second strand waits in simulated time and never meets the real one.
 */
final class GuardedStreams {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final Type MONITORS = Type.getType(Monitors.class);
  private static final Method ENTER = Method.getMethod("void enter(Object)");
  private static final Method EXIT = Method.getMethod("void exit(Object)");

  /** How the JDK's class locks. */
  private enum Locking {
    LOCK_FIELD,
    ITSELF,
    ITSELF_EXCEPT_TO_CLOSE
  }

  static final List<Class<?>> STAND_INS =
      List.of(
          guard(BufferedReader.class, Locking.LOCK_FIELD),
          guard(BufferedWriter.class, Locking.LOCK_FIELD),
          guard(PrintWriter.class, Locking.LOCK_FIELD),
          guard(InputStreamReader.class, Locking.ITSELF),
          guard(OutputStreamWriter.class, Locking.ITSELF),
          guard(PrintStream.class, Locking.ITSELF),
          guard(BufferedInputStream.class, Locking.ITSELF_EXCEPT_TO_CLOSE),
          guard(BufferedOutputStream.class, Locking.ITSELF_EXCEPT_TO_CLOSE),
          guard(DataOutputStream.class, Locking.ITSELF_EXCEPT_TO_CLOSE));

  private GuardedStreams() {}

  private static Class<?> guard(Class<?> wrapper, Locking locking) {
    Type parent = Type.getType(wrapper);
    Type self =
        Type.getObjectType(Type.getInternalName(GuardedStreams.class) + wrapper.getSimpleName());
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC,
        self.getInternalName(),
        null,
        parent.getInternalName(),
        null);
    writer.visitAnnotation(Type.getDescriptor(ForSuperclass.class), true).visitEnd();
    for (Constructor<?> constructor : wrapper.getConstructors()) {
      Method method = Method.getMethod(constructor);
      GeneratorAdapter code = new GeneratorAdapter(Opcodes.ACC_PUBLIC, method, null, null, writer);
      callSuper(code, parent, method);
      code.returnValue();
      code.endMethod();
    }
    for (java.lang.reflect.Method inherited : wrapper.getMethods()) {
      if (inherited.getDeclaringClass() == wrapper
          && (inherited.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0
          && !inherited.isBridge()
          && !(locking == Locking.ITSELF_EXCEPT_TO_CLOSE && inherited.getName().equals("close"))) {
        override(writer, self, parent, Method.getMethod(inherited), locking);
      }
    }
    try {
      return MethodHandles.lookup().defineClass(writer.toByteArray());
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot make a stand-in for " + wrapper.getName(), e);
    }
  }

  private static void override(
      ClassWriter writer, Type self, Type parent, Method method, Locking locking) {
    GeneratorAdapter code = new GeneratorAdapter(Opcodes.ACC_PUBLIC, method, null, null, writer);
    int monitor = code.newLocal(OBJECT);
    code.loadThis();
    if (locking == Locking.LOCK_FIELD) {
      code.getField(self, "lock", OBJECT);
    }
    code.dup();
    code.storeLocal(monitor);
    code.invokeStatic(MONITORS, ENTER);
    Label start = code.mark();
    callSuper(code, parent, method);
    Label end = code.mark();
    code.loadLocal(monitor);
    code.invokeStatic(MONITORS, EXIT);
    code.returnValue();
    code.catchException(start, end, null);
    code.loadLocal(monitor);
    code.invokeStatic(MONITORS, EXIT);
    code.throwException();
    code.endMethod();
  }

  private static void callSuper(GeneratorAdapter code, Type parent, Method method) {
    code.loadThis();
    code.loadArgs();
    code.visitMethodInsn(
        Opcodes.INVOKESPECIAL,
        parent.getInternalName(),
        method.getName(),
        method.getDescriptor(),
        false);
  }
}
