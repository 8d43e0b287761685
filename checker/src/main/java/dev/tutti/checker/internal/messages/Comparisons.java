package dev.tutti.checker.internal.messages;

import dev.tutti.checker.internal.flow.JdkMethods;
import dev.tutti.checker.internal.program.Assignments;
import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.Def;
import dev.tutti.checker.internal.program.JdkTypes;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;

/** Finds where the model could tell an object of a message from a copy of it. */
public final class Comparisons {
  /**
   * A use of an object's identity.
   *
   * @param byEquals whether it asks {@code equals} or {@code hashCode}, and not {@code ==}
   */
  public record Comparison(Site site, String type, boolean byEquals) {}

  private static final Pattern SEARCHES =
      Pattern.compile("contains(Key|Value)?|(lastI|i)ndexOf|remove\\w*|equals|hashCode|frequency");
  private static final MethodRef EQUALS =
      MethodRef.virtual(Names.OBJECT, "equals", "(Ljava/lang/Object;)Z");

  private static final String IDENTITY_MAP = "java/util/IdentityHashMap";

  private final Program program;
  private final Set<ClassInfo> messages;

  /** The sure ones, each with the classes that it could tell from their copies. */
  final Map<Comparison, List<ClassInfo>> inSight = new LinkedHashMap<>();

  /** The classes that reach code which knows nothing of them, and may hash them. */
  private final Set<ClassInfo> handedOn = new HashSet<>();

  private final Set<ClassInfo> compared = new HashSet<>();

  final ContainerComparisons ofContainers;

  /** Whether any code goes by identity even where there is an {@code equals}. */
  private boolean usesIdentity;

  /** Takes what the analysis of handlers has found behind generic code. */
  Comparisons(Program program, Collection<Comparison> found) {
    this.program = program;
    this.messages = program.messages().classes();
    this.ofContainers = new ContainerComparisons(program);
    for (MethodInfo method : program.methods()) {
      method.sites().forEach(this::scan);
    }
    found.forEach(this::add);
  }

  /** Returns whether any code could tell. Where in doubt, it could. */
  boolean mayTell(ClassInfo type) {
    return compared.contains(type)
        || (handedOn.contains(type) && (usesIdentity || goesByIdentity(type)));
  }

  private void scan(Site site) {
    int opcode = site.opcode();
    if (opcode == Opcodes.IF_ACMPEQ || opcode == Opcodes.IF_ACMPNE) {
      for (TypeRef one : site.typesOf(0)) {
        for (TypeRef other : site.typesOf(1)) {
          ofContainers.add(site, program.isJdkContainer(one) ? one : other);
          add(
              new Comparison(
                  site, program.isSubtype(one.name, other.name) ? one.name : other.name, false));
        }
      }
    } else if (site.call != null) {
      scanCall(site, site.call);
    } else if (site.lambda != null) {
      MethodRef body = site.lambda.body;
      handOn(
          body.isConstructor()
              ? TypeRef.of(body.owner())
              : TypeRef.of(Type.getReturnType(body.descriptor())));
      if (program.resolve(body.owner(), body) == null) {
        site.lambda.parameters.forEach(type -> passToJdk(site, body, type, true));
        IntStream.range(0, site.operandCount()).forEach(i -> site.typesOf(i).forEach(this::handOn));
      }
    } else if (opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC) {
      passAs(TypeRef.parse(((FieldInsnNode) site.instruction).desc), site, site.operandCount() - 1);
    } else if (opcode == Opcodes.AASTORE) {
      site.typesOf(0).forEach(array -> passAs(array.argument(0), site, 2));
    } else if (opcode == Opcodes.ARETURN) {
      passAs(site.method.returnType(), site, 0);
    }
  }

  private void scanCall(Site site, MethodRef call) {
    usesIdentity |= call.owner().equals(IDENTITY_MAP) || call.name().equals("identityHashCode");
    if (call.owner().equals(Names.OBJECT) && !call.name().matches("equals|hashCode|toString")) {
      return;
    }
    MethodInfo named = program.resolve(call.owner(), call);
    for (int i = 0; i < site.operandCount(); i++) {
      if (named != null) {
        passAs(named.parameters().get(i), site, i);
      } else if (!(call.isConstructor() && i == 0)) {
        boolean isKey = i <= 1;
        site.typesOf(i).forEach(type -> passToJdk(site, call, type, isKey));
      }
    }
  }

  private void passToJdk(Site site, MethodRef call, TypeRef type, boolean isFirst) {
    handOn(type.isArray() || !program.isJdkContainer(type) ? type : TypeRef.OBJECT);
    String owner = call.owner();
    boolean isKeyed =
        (program.isSubtype(owner, "java/util/Set") || program.isSubtype(owner, "java/util/Map"))
            && !program.isSubtype(type.name, "java/lang/Comparable")
            && !program.isSubtype(owner, "java/util/SortedSet")
            && !program.isSubtype(owner, "java/util/SortedMap")
            && !call.name().equals("of");
    if (isFirst && (isKeyed || SEARCHES.matcher(call.name()).matches())) {
      if (type.isArray() && call.descriptor().startsWith("(Ljava/lang/Object;")) {
        ofContainers.add(site, type);
      } else if (!classesOf(type.name).isEmpty()) {
        add(new Comparison(site, type.name, !(isKeyed && isOnIdentityMap(site, call))));
      }
    } else if (call.name().equals("identityHashCode")) {
      add(new Comparison(site, type.name, false));
    }
  }

  private boolean isOnIdentityMap(Site site, MethodRef call) {
    return call.owner().equals(IDENTITY_MAP)
        || (call.hasReceiver()
            && site.operandCount() > 0
            && program.assignments().sourcesOf(site, 0).stream().anyMatch(this::makesIdentityMap));
  }

  private boolean makesIdentityMap(Assignments.Assignment source) {
    return source.source() instanceof Site made
        && made.call != null
        && (made.call.owner().equals(IDENTITY_MAP)
            || (JdkMethods.returnsViewOfArgument(made.call)
                && program.assignments().sourcesOf(made, 0).stream()
                    .anyMatch(
                        inner ->
                            inner.source() instanceof Site map
                                && map.calls(IDENTITY_MAP, Names.CONSTRUCTOR))));
  }

  /** A value whose type is lost may come to any comparison. */
  private void passAs(TypeRef declared, Site site, int operand) {
    if (declared.parts().noneMatch(part -> program.find(part.name) != null)) {
      site.typesOf(operand).forEach(this::handOn);
    }
  }

  private void handOn(TypeRef type) {
    for (ClassInfo each : type.parts().flatMap(part -> classesOf(part.name).stream()).toList()) {
      if (handedOn.add(each) && program.isSubtype(each.name, "java/lang/Record")) {
        // Its equals asks those of its components.
        each.fields().stream()
            .filter(field -> !field.isStatic())
            .forEach(field -> handOn(field.type));
      }
    }
  }

  private void add(Comparison comparison) {
    if (!comparison.byEquals() && isShortcut(comparison.site())) {
      return;
    }
    List<ClassInfo> told =
        classesOf(comparison.type()).stream()
            .filter(type -> !comparison.byEquals() || goesByIdentity(type))
            .toList();
    if (!told.isEmpty()) {
      inSight.putIfAbsent(comparison, told);
      compared.addAll(told);
    }
  }

  /** An {@code equals} may begin with {@code this == other}, to save time. */
  private static boolean isShortcut(Site site) {
    return site.method.name.equals("equals")
        && site.call == null
        && IntStream.range(0, site.operandCount())
            .allMatch(i -> site.origins(i).stream().allMatch(Def.Parameter.class::isInstance));
  }

  private List<ClassInfo> classesOf(String type) {
    return JdkTypes.isInert(type) || program.find(type) == null
        ? List.of()
        : program.subtypes(type).stream().filter(messages::contains).toList();
  }

  /** An {@code equals} that looks at nothing is {@code ==} written out. */
  private boolean goesByIdentity(ClassInfo type) {
    MethodInfo equals = program.resolve(type.name, EQUALS);
    return equals == null
        ? !program.jdkDeclares(type.name, "equals", false)
        : equals.sites().stream()
            .noneMatch(
                site ->
                    site.opcode() == Opcodes.GETFIELD
                        || site.opcode() == Opcodes.INVOKEDYNAMIC
                        || (site.call != null && !site.call.owner().equals(Names.OBJECT)));
  }
}
