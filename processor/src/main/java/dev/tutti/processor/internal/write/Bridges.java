package dev.tutti.processor.internal.write;

import com.palantir.javapoet.ClassName;
import dev.tutti.processor.internal.read.Bodies;
import dev.tutti.processor.internal.read.Descriptors;
import dev.tutti.processor.internal.read.Javac;
import dev.tutti.processor.internal.read.Member;
import dev.tutti.processor.internal.read.Mirrors;
import dev.tutti.processor.internal.read.Target;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.TypeMirror;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes the class files that stand between a target and its link where source code cannot reach.
 * They give it a constructor, and override the methods that are private to another package or that
 * mention a private type. The first is in the target's package, then one in each such package.
 */
final class Bridges {
  private static final String PROXY = internalName(Names.LINK_PROXY);
  private static final String ROUTE = internalName(Names.ROUTE);
  private static final String OBJECT = "java/lang/Object";

  private final Target target;
  private final Descriptors descriptors;
  private final Map<ClassName, List<Member>> chain = new LinkedHashMap<>();

  Bridges(Target target, Bodies bodies) {
    this.target = target;
    this.descriptors = new Descriptors(target.javac());
    ClassName first = Names.generated(target.type(), "Bridge");
    chain.put(first, new ArrayList<>());
    for (Member member : target.members()) {
      if (!target.canOverride(member)
          && target.canBridge(member)
          && !member.is(Modifier.FINAL)
          && !bodies.isPlainGetter(member.element())) {
        String place = ClassName.get(member.owner()).packageName();
        ClassName bridge =
            place.equals(first.packageName())
                ? first
                : ClassName.get(place, first.canonicalName().replace('.', '_'));
        chain.computeIfAbsent(bridge, unused -> new ArrayList<>()).add(member);
      }
    }
  }

  boolean areNeeded() {
    return chain.values().stream().anyMatch(members -> !members.isEmpty())
        || (target.type().getKind().isClass() && target.openConstructor().isEmpty());
  }

  /** Returns the class that the link extends. */
  ClassName last() {
    return List.copyOf(chain.keySet()).get(chain.size() - 1);
  }

  /** Names the link's method that sends {@code handler}. */
  String senderOf(Member handler) {
    return handler.name() + "_send" + target.handlers().indexOf(handler);
  }

  /** Returns the type of a parameter of that method. */
  static TypeMirror parameterType(Target target, Member handler, int index) {
    Javac javac = target.javac();
    TypeMirror type = handler.type().getParameterTypes().get(index);
    return javac.canName(type, target.type())
            && javac.canName(javac.types().erasure(type), target.type())
        ? javac.types().erasure(type)
        : javac.elements().getTypeElement("java.lang.Object").asType();
  }

  /** Returns each bridge's class file. */
  Map<ClassName, byte[]> write() {
    Map<ClassName, byte[]> files = new LinkedHashMap<>();
    String parent = descriptors.internalName(target.type());
    for (Map.Entry<ClassName, List<Member>> bridge : chain.entrySet()) {
      String name = internalName(bridge.getKey());
      ClassWriter file = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      declare(file, name, parent, files.isEmpty());
      for (Member member : bridge.getValue()) {
        override(file, name, member);
      }
      files.put(bridge.getKey(), file.toByteArray());
      parent = name;
    }
    return files;
  }

  private void declare(ClassWriter file, String name, String parent, boolean isFirst) {
    boolean implementsParent = isFirst && target.type().getKind().isInterface();
    List<TypeParameterElement> variables = Mirrors.typeParameters(target.type());
    String signature = null;
    if (!variables.isEmpty()) {
      String supertype = isFirst ? signatureOf(target.type()) : parent + arguments(variables);
      signature =
          variables.stream()
                  .map(variable -> variable.getSimpleName() + ":L" + OBJECT + ";")
                  .collect(Collectors.joining("", "<", ">"))
              + (implementsParent ? "L" + OBJECT + ";" : "")
              + ("L" + supertype + ";L" + PROXY + ";");
    }
    file.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_ABSTRACT | Opcodes.ACC_SUPER,
        name,
        signature,
        implementsParent ? OBJECT : parent,
        implementsParent ? new String[] {parent, PROXY} : new String[] {PROXY});
    // It never runs, and a constructor that only throws need not call its superclass's.
    MethodVisitor constructor =
        file.visitMethod(Opcodes.ACC_PROTECTED, "<init>", "()V", null, null);
    constructor.visitInsn(Opcodes.ACONST_NULL);
    constructor.visitInsn(Opcodes.ATHROW);
    constructor.visitMaxs(0, 0);
  }

  private String signatureOf(TypeElement type) {
    boolean hasGenericOuter =
        Mirrors.isInner(type) && !Mirrors.typeParameters(Mirrors.owner(type)).isEmpty();
    String name =
        hasGenericOuter
            ? signatureOf(Mirrors.owner(type)) + "." + type.getSimpleName()
            : descriptors.internalName(type);
    return name + arguments(type.getTypeParameters());
  }

  private static String arguments(List<? extends TypeParameterElement> variables) {
    return variables.isEmpty()
        ? ""
        : variables.stream()
            .map(variable -> "T" + variable.getSimpleName() + ";")
            .collect(Collectors.joining("", "<", ">"));
  }

  private void override(ClassWriter file, String bridge, Member member) {
    String descriptor = descriptors.of(member.element());
    int access = member.is(Modifier.PUBLIC) ? Opcodes.ACC_PUBLIC : Opcodes.ACC_PROTECTED;
    MethodVisitor code =
        file.visitMethod(
            member.isPackagePrivate() ? 0 : access, member.name(), descriptor, null, null);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    if (member.isHandler()) {
      String sender =
          IntStream.range(0, member.element().getParameters().size())
              .mapToObj(i -> descriptors.of(parameterType(target, member, i)))
              .collect(Collectors.joining("", "(", ")V"));
      file.visitMethod(
          Opcodes.ACC_PROTECTED | Opcodes.ACC_ABSTRACT, senderOf(member), sender, null, null);
      loadArguments(code, descriptor, sender);
      code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, bridge, senderOf(member), sender, false);
    } else {
      String owner = descriptors.internalName(member.owner());
      boolean inInterface = member.owner().getKind().isInterface();
      code.visitMethodInsn(Opcodes.INVOKEINTERFACE, PROXY, "tuttiRoute", "()L" + ROUTE + ";", true);
      code.visitLdcInsn(target.type().getSimpleName() + "." + member.name());
      code.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL, ROUTE, "nodeFor", "(Ljava/lang/String;)L" + OBJECT + ";", false);
      code.visitTypeInsn(Opcodes.CHECKCAST, owner);
      loadArguments(code, descriptor, descriptor);
      int call = inInterface ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
      code.visitMethodInsn(call, owner, member.name(), descriptor, inInterface);
    }
    code.visitInsn(Type.getReturnType(descriptor).getOpcode(Opcodes.IRETURN));
    code.visitMaxs(0, 0);
  }

  private static void loadArguments(MethodVisitor code, String from, String to) {
    Type[] given = Type.getArgumentTypes(from);
    Type[] wanted = Type.getArgumentTypes(to);
    int slot = 1;
    for (int i = 0; i < given.length; i++) {
      code.visitVarInsn(given[i].getOpcode(Opcodes.ILOAD), slot);
      slot += given[i].getSize();
      if (!given[i].equals(wanted[i])) {
        code.visitTypeInsn(Opcodes.CHECKCAST, wanted[i].getInternalName());
      }
    }
  }

  private static String internalName(ClassName name) {
    return name.reflectionName().replace('.', '/');
  }
}
