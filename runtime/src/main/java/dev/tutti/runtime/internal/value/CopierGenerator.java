package dev.tutti.runtime.internal.value;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.F2D;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.LRETURN;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import dev.tutti.checker.internal.Sendable;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes the copier of one class when its first object is sent, since a subclass may come from
 * anywhere. The code reaches each field through a constant method handle, which the JIT turns into
 * a plain access.
 */
final class CopierGenerator {
  private static final String BASE = Type.getInternalName(ObjectCopier.class);
  private static final String NAME = BASE + "$Generated";
  private static final String COPY = Type.getInternalName(DeepCopy.class);
  private static final String DIGEST = Type.getInternalName(DeepDigest.class);
  private static final String VISITOR = Type.getInternalName(Unchanging.Visitor.class);
  private static final String HANDLE = Type.getInternalName(MethodHandle.class);
  private static final String OBJECT = Type.getDescriptor(Object.class);

  private final Class<?> type;
  private final List<Field> fields;
  private final ClassWriter file = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final List<MethodHandle> handles = new ArrayList<>();
  private final List<Integer> getters = new ArrayList<>();

  private CopierGenerator(Class<?> type) {
    this.type = type;
    this.fields = Fields.of(type);
  }

  static Copier generate(Class<?> type) {
    try {
      CopierGenerator generator = new CopierGenerator(type);
      byte[] code = generator.write();
      Class<?> generated =
          MethodHandles.lookup()
              .defineHiddenClassWithClassData(
                  code, generator.handles.toArray(MethodHandle[]::new), true)
              .lookupClass();
      return (Copier) generated.getDeclaredConstructor(Class.class).newInstance(type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot make the code that copies a " + type.getName(), e);
    }
  }

  private byte[] write() throws ReflectiveOperationException {
    file.visit(V17, ACC_FINAL | ACC_SUPER, NAME, null, BASE, null);
    for (Field field : fields) {
      getters.add(constant(MethodHandles.lookup().unreflectGetter(field)));
    }
    writeConstructor();
    writeAllocate();
    if (type.isRecord()) {
      writeConstruct();
    } else {
      writeFill();
    }
    writeDigest();
    writeVisit();
    writeConstants();
    return file.toByteArray();
  }

  private void writeConstructor() {
    MethodVisitor code = method("<init>", "(Ljava/lang/Class;)V");
    code.visitVarInsn(ALOAD, 0);
    code.visitVarInsn(ALOAD, 1);
    code.visitMethodInsn(INVOKESPECIAL, BASE, "<init>", "(Ljava/lang/Class;)V", false);
    end(code, RETURN);
  }

  private void writeAllocate() {
    int allocate = constant(Codecs.allocator(type));
    MethodVisitor code = method("allocate", "()" + OBJECT);
    load(code, allocate);
    invoke(code, allocate);
    end(code, ARETURN);
  }

  private void writeFill() throws ReflectiveOperationException {
    MethodVisitor code = method("fill", "(" + OBJECT + OBJECT + "L" + COPY + ";)V");
    // The values come first, since a hash code within a cycle may need them.
    for (boolean values : List.of(true, false)) {
      for (int i = 0; i < fields.size(); i++) {
        if (isValue(fields.get(i).getType()) == values) {
          int setter = constant(MethodHandles.lookup().unreflectSetter(fields.get(i)));
          load(code, setter);
          code.visitVarInsn(ALOAD, 2);
          copyField(code, i, 3);
          invoke(code, setter);
        }
      }
    }
    end(code, RETURN);
  }

  private void writeConstruct() throws ReflectiveOperationException {
    Constructor<?> canonical =
        type.getDeclaredConstructor(fields.stream().map(Field::getType).toArray(Class<?>[]::new));
    canonical.setAccessible(true);
    int constructor =
        constant(MethodHandles.lookup().unreflectConstructor(canonical).asFixedArity());
    MethodVisitor code = method("construct", "(" + OBJECT + "L" + COPY + ";)" + OBJECT);
    load(code, constructor);
    for (int i = 0; i < fields.size(); i++) {
      copyField(code, i, 2);
    }
    invoke(code, constructor);
    end(code, ARETURN);
  }

  private void copyField(MethodVisitor code, int field, int graph) {
    if (isValue(fields.get(field).getType())) {
      read(code, field);
    } else {
      code.visitVarInsn(ALOAD, graph);
      read(code, field);
      code.visitMethodInsn(INVOKEVIRTUAL, COPY, "of", "(" + OBJECT + ")" + OBJECT, false);
    }
  }

  private void writeDigest() {
    MethodVisitor code = method("digest", "(" + OBJECT + "L" + DIGEST + ";)J");
    code.visitLdcInsn(Hashing.GOLDEN);
    for (int i = 0; i < fields.size(); i++) {
      // Whether javac keeps a reference to the outer instance depends on its version.
      if (!fields.get(i).isSynthetic()) {
        hashField(code, i);
        code.visitMethodInsn(
            INVOKESTATIC, Type.getInternalName(Hashing.class), "fold", "(JJ)J", false);
      }
    }
    end(code, LRETURN);
  }

  private void hashField(MethodVisitor code, int field) {
    Class<?> declared = fields.get(field).getType();
    if (!declared.isPrimitive()) {
      code.visitVarInsn(ALOAD, 2);
      read(code, field);
      code.visitMethodInsn(INVOKEVIRTUAL, DIGEST, "of", "(" + OBJECT + ")J", false);
      return;
    }
    read(code, field);
    if (declared == float.class) {
      code.visitInsn(F2D);
    }
    switch (declared.descriptorString()) {
      case "I", "C" -> code.visitInsn(I2L);
      case "F", "D" -> code.visitMethodInsn(INVOKESTATIC, DIGEST, "ofNumber", "(D)J", false);
      case "B", "S" -> code.visitMethodInsn(INVOKESTATIC, DIGEST, "ofSmall", "(I)J", false);
      case "Z" -> code.visitMethodInsn(INVOKESTATIC, DIGEST, "ofFlag", "(Z)J", false);
      default -> {}
    }
  }

  private void writeVisit() {
    MethodVisitor code = method("visit", "(" + OBJECT + "L" + VISITOR + ";)V");
    for (int i = 0; i < fields.size(); i++) {
      if (!isValue(fields.get(i).getType())) {
        code.visitVarInsn(ALOAD, 2);
        read(code, i);
        code.visitLdcInsn(containerLevels(fields.get(i).getGenericType()));
        code.visitMethodInsn(INVOKEVIRTUAL, VISITOR, "field", "(" + OBJECT + "I)V", false);
      }
    }
    end(code, RETURN);
  }

  private void writeConstants() {
    String lookup = Type.getDescriptor(MethodHandles.Lookup.class);
    String owner = Type.getInternalName(MethodHandles.class);
    MethodVisitor code = file.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
    code.visitMethodInsn(INVOKESTATIC, owner, "lookup", "()" + lookup, false);
    code.visitLdcInsn("_");
    code.visitLdcInsn(Type.getType(MethodHandle[].class));
    code.visitMethodInsn(
        INVOKESTATIC,
        owner,
        "classData",
        "(" + lookup + "Ljava/lang/String;Ljava/lang/Class;)" + OBJECT,
        false);
    code.visitTypeInsn(CHECKCAST, Type.getInternalName(MethodHandle[].class));
    for (int i = 0; i < handles.size(); i++) {
      file.visitField(ACC_STATIC | ACC_FINAL, "handle" + i, "L" + HANDLE + ";", null, null);
      code.visitInsn(DUP);
      code.visitLdcInsn(i);
      code.visitInsn(AALOAD);
      code.visitFieldInsn(PUTSTATIC, NAME, "handle" + i, "L" + HANDLE + ";");
    }
    end(code, RETURN);
  }

  /** Reads a field of the object in the first parameter. */
  private void read(MethodVisitor code, int field) {
    load(code, getters.get(field));
    code.visitVarInsn(ALOAD, 1);
    invoke(code, getters.get(field));
  }

  /** Each reference becomes an Object, since this package cannot name the model's classes. */
  private int constant(MethodHandle handle) {
    handles.add(handle.asType(handle.type().erase()));
    return handles.size() - 1;
  }

  private static void load(MethodVisitor code, int handle) {
    code.visitFieldInsn(GETSTATIC, NAME, "handle" + handle, "L" + HANDLE + ";");
  }

  private void invoke(MethodVisitor code, int handle) {
    String descriptor = handles.get(handle).type().toMethodDescriptorString();
    code.visitMethodInsn(INVOKEVIRTUAL, HANDLE, "invokeExact", descriptor, false);
  }

  private MethodVisitor method(String name, String descriptor) {
    return file.visitMethod(0, name, descriptor, null, null);
  }

  private static void end(MethodVisitor code, int returnOpcode) {
    code.visitInsn(returnOpcode);
    code.visitMaxs(0, 0);
  }

  private static boolean isValue(Class<?> declared) {
    return declared.isPrimitive()
        || declared.isEnum()
        || (Fields.isJdk(declared) && Immutables.isImmutable(declared));
  }

  /** Counts the containers within each other that a field's type names, as the checker does. */
  private static int containerLevels(java.lang.reflect.Type declared) {
    if (declared instanceof WildcardType wildcard) {
      return containerLevels(wildcard.getUpperBounds()[0]);
    } else if (declared instanceof GenericArrayType array) {
      return 1 + containerLevels(array.getGenericComponentType());
    } else if (declared instanceof ParameterizedType generic) {
      return containerLevels(generic.getRawType()) == 0
          ? 0
          : 1
              + Stream.of(generic.getActualTypeArguments())
                  .mapToInt(CopierGenerator::containerLevels)
                  .max()
                  .orElse(0);
    } else if (declared instanceof Class<?> plain) {
      return plain.isArray()
          ? 1 + containerLevels(plain.getComponentType())
          : Sendable.canChange(plain.getName().replace('$', '.')) ? 1 : 0;
    }
    return 0;
  }
}
