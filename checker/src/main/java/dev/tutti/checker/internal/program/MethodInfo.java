package dev.tutti.checker.internal.program;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** A method, a constructor, or the body of a lambda. */
public final class MethodInfo {
  public final ClassInfo owner;
  public final String name;
  public final String descriptor;
  public final Marks marks;
  final MethodNode node;
  private @Nullable List<Site> sites;
  private @Nullable List<TypeRef> parameters;

  MethodInfo(ClassInfo owner, MethodNode node) {
    this.owner = owner;
    this.node = node;
    this.name = node.name;
    this.descriptor = node.desc;
    this.marks = new Marks(node.visibleAnnotations);
  }

  /** Returns the instructions that touch references, fields or other methods. */
  public List<Site> sites() {
    if (sites == null) {
      sites = SiteReader.read(this);
    }
    return sites;
  }

  /** Returns the types of the parameters, after that of {@code this} if there is one. */
  public List<TypeRef> parameters() {
    if (parameters == null) {
      parameters = new ArrayList<>();
      if (!isStatic()) {
        parameters.add(TypeRef.of(owner.name));
      }
      for (Type type : Type.getArgumentTypes(descriptor)) {
        parameters.add(TypeRef.of(type));
      }
    }
    return parameters;
  }

  /**
   * Returns the types of the declared parameters with their arguments, where the file has those.
   */
  List<TypeRef> genericParameters() {
    return TypeRef.parseParameters(node.signature != null ? node.signature : descriptor);
  }

  /** Returns the type that the code gives one of this method's values. */
  public TypeRef typeOf(Def def) {
    if (def instanceof Def.Parameter parameter) {
      return parameters().get(parameter.index());
    } else if (def instanceof Site site && site.call != null) {
      return TypeRef.of(Type.getReturnType(site.call.descriptor()));
    } else if (def instanceof Site site && site.instruction instanceof FieldInsnNode field) {
      return TypeRef.parse(field.desc);
    } else if (def instanceof Site site && site.instruction instanceof TypeInsnNode named) {
      TypeRef type = TypeRef.of(named.desc);
      return site.opcode() == Opcodes.ANEWARRAY ? TypeRef.arrayOf(type) : type;
    }
    return TypeRef.OBJECT;
  }

  /** Returns its instructions, for an analysis of its own. */
  public MethodNode code() {
    return node;
  }

  public TypeRef returnType() {
    return TypeRef.parse(descriptor.substring(descriptor.indexOf(')') + 1));
  }

  public boolean isStatic() {
    return (node.access & Opcodes.ACC_STATIC) != 0;
  }

  public boolean isAbstract() {
    return (node.access & Opcodes.ACC_ABSTRACT) != 0;
  }

  public boolean isPrivate() {
    return (node.access & Opcodes.ACC_PRIVATE) != 0;
  }

  public boolean isFinal() {
    return (node.access & Opcodes.ACC_FINAL) != 0;
  }

  /** Returns the flags that say who may call it. */
  public int visibility() {
    return node.access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED | Opcodes.ACC_PRIVATE);
  }

  public boolean isBridge() {
    return (node.access & Opcodes.ACC_BRIDGE) != 0;
  }

  public boolean isConstructor() {
    return name.equals(Names.CONSTRUCTOR);
  }

  public boolean isInitializer() {
    return name.equals("<clinit>");
  }

  public boolean isLambda() {
    return name.startsWith("lambda$");
  }

  /** Returns the name in the source: for a lambda, that of the method around it. */
  public String sourceName() {
    String plain = isLambda() ? name.split("\\$", -1)[1] : name;
    return plain.equals("new") ? Names.CONSTRUCTOR : plain;
  }

  public MethodRef ref() {
    return new MethodRef(
        isStatic() ? MethodRef.Kind.STATIC : MethodRef.Kind.VIRTUAL, owner.name, name, descriptor);
  }

  @Override
  public String toString() {
    String plain =
        sourceName().equals(Names.CONSTRUCTOR) ? "new " + owner : owner + "." + sourceName();
    if (isInitializer() || sourceName().equals("static")) {
      plain = "the static initializer of " + owner;
    }
    return isLambda() ? "a lambda in " + plain : plain;
  }
}
