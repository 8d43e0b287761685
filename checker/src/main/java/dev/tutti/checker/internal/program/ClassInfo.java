package dev.tutti.checker.internal.program;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** A class of the model or of a library: any whose code is analysed. */
public final class ClassInfo {
  public final String name;
  public final Marks marks;
  final ClassNode node;
  private final Map<String, FieldInfo> fields = new LinkedHashMap<>();
  private final Map<String, MethodInfo> methods = new LinkedHashMap<>();

  ClassInfo(ClassNode node) {
    this.node = node;
    this.name = node.name;
    this.marks = new Marks(node.visibleAnnotations);
    for (FieldNode field : node.fields) {
      fields.put(field.name, new FieldInfo(this, field));
    }
    for (MethodNode method : node.methods) {
      methods.put(method.name + method.desc, new MethodInfo(this, method));
    }
  }

  public Collection<FieldInfo> fields() {
    return fields.values();
  }

  public Collection<MethodInfo> methods() {
    return methods.values();
  }

  @Nullable FieldInfo declaredField(String name) {
    return fields.get(name);
  }

  @Nullable MethodInfo declaredMethod(String nameAndDescriptor) {
    return methods.get(nameAndDescriptor);
  }

  public boolean isInterface() {
    return (node.access & Opcodes.ACC_INTERFACE) != 0;
  }

  public boolean isAbstract() {
    return (node.access & Opcodes.ACC_ABSTRACT) != 0;
  }

  /** Returns the value of its {@code @WithBarriers}, or null if it has none. */
  public @Nullable List<?> barriersMark() {
    return marks.value("internal/WithBarriers", "value") instanceof List<?> mark ? mark : null;
  }

  public boolean isPublic() {
    return (node.access & Opcodes.ACC_PUBLIC) != 0;
  }

  public boolean isWoven() {
    return marks.has("internal/Woven");
  }

  public boolean isEnum() {
    return (node.access & Opcodes.ACC_ENUM) != 0;
  }

  public String sourceFile() {
    return node.sourceFile != null ? node.sourceFile : Names.simple(name) + ".class";
  }

  @Override
  public String toString() {
    return Names.simple(name);
  }
}
