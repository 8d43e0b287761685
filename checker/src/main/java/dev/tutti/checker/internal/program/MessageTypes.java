package dev.tutti.checker.internal.program;

import dev.tutti.checker.internal.Sendable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * The classes whose objects may be in a message. The handlers' parameters and the classes' fields
 * name most of them. Behind an open type, such as {@code Object}, are those that the code puts
 * there.
 */
public final class MessageTypes {
  /**
   * A value that the code puts where the type is open.
   *
   * @param site where the value is passed or stored
   * @param field null if it is an argument of the handler
   */
  public record Filling(
      Site site, TypeRef type, boolean isLambda, MethodInfo handler, @Nullable FieldInfo field) {}

  private final Program program;
  private final Set<ClassInfo> classes = new LinkedHashSet<>();
  private final Set<TypeRef> containers = new LinkedHashSet<>();
  private final List<Filling> fillings = new ArrayList<>();

  /** By field, or by the name and descriptor of a handler. */
  private final Map<Object, Set<TypeRef>> behindOpenTypes = new HashMap<>();

  private final ArrayDeque<Runnable> work = new ArrayDeque<>();

  MessageTypes(Program program) {
    this.program = program;
    for (MethodInfo method : program.methods()) {
      if (program.isHandler(method.owner.name, method.ref())) {
        addParameters(method);
      }
    }
    while (!work.isEmpty()) {
      work.remove().run();
    }
  }

  /** Returns them with their superclasses. Nodes are not among them. */
  public Set<ClassInfo> classes() {
    return classes;
  }

  /** Returns the types of the arrays and the JDK's collections that may be in a message. */
  public Set<TypeRef> containers() {
    return containers;
  }

  public List<Filling> fillings() {
    return fillings;
  }

  /** Returns the types that may stand behind the open types of a field. */
  public Set<TypeRef> behind(FieldInfo field) {
    return behindOpenTypes.getOrDefault(field, Set.of());
  }

  /** Returns the same for the parameters of a handler. */
  public Set<TypeRef> behind(MethodInfo handler) {
    return behindOpenTypes.getOrDefault(handler.name + handler.descriptor, Set.of());
  }

  public static boolean isOpen(TypeRef type) {
    return Sendable.isOpen(Names.binary(type.name));
  }

  private void addParameters(MethodInfo handler) {
    List<TypeRef> erased = handler.parameters();
    List<TypeRef> generic = handler.genericParameters();
    for (int i = 1; i < erased.size(); i++) {
      TypeRef declared = generic.get(i - 1);
      // A type variable is known by its erasure.
      TypeRef type = declared.equals(TypeRef.OBJECT) ? erased.get(i) : declared;
      add(type, handler);
      if (hasOpenPart(type)) {
        Search search = new Search(handler, null);
        for (Site use : program.assignments().usesOf(handler)) {
          search.send = use;
          search.argument(use, handler, i, type);
        }
      }
    }
  }

  private void add(TypeRef type, MethodInfo handler) {
    for (TypeRef part : type.parts().toList()) {
      if (program.isJdkContainer(part)) {
        containers.add(part);
      } else if (program.find(part.name) != null) {
        program.subtypes(part.name).stream()
            .filter(each -> !program.isNode(each.name))
            .flatMap(each -> program.supertypes(each.name).stream())
            .flatMap(name -> Stream.ofNullable(program.find(name)))
            .filter(classes::add)
            .forEach(added -> work.add(() -> addFields(added, handler)));
      }
    }
  }

  private void addFields(ClassInfo type, MethodInfo handler) {
    for (FieldInfo field : type.fields()) {
      if (!field.isStatic()) {
        add(field.type, handler);
        if (hasOpenPart(field.type)) {
          Search search = new Search(handler, field);
          program
              .assignments()
              .to(field)
              .forEach(each -> search.start(each.store(), 1, field.type));
        }
      }
    }
  }

  private boolean hasOpenPart(TypeRef type) {
    return type.parts()
        .anyMatch(
            part -> isVague(part) || (part.arguments.isEmpty() && program.isJdkContainer(part)));
  }

  /** Returns whether objects of unrelated classes may have this type. */
  private boolean isVague(TypeRef type) {
    ClassInfo ours = program.find(type.name);
    return ours != null ? ours.isInterface() : isOpen(type);
  }

  /** Follows the values of one open place back, as far as their types stay vague. */
  private final class Search {
    private final MethodInfo handler;
    private final @Nullable FieldInfo field;
    private final Set<TypeRef> found;
    private final Set<List<?>> seen = new HashSet<>();

    /** The call of the handler whose argument is being followed. */
    private @Nullable Site send;

    Search(MethodInfo handler, @Nullable FieldInfo field) {
      this.handler = handler;
      this.field = field;
      this.found =
          behindOpenTypes.computeIfAbsent(
              field != null ? field : handler.name + handler.descriptor,
              unused -> new LinkedHashSet<>());
    }

    void start(Site site, int operand, TypeRef declared) {
      if (isVague(declared)) {
        site.operand(operand).forEach(def -> value(site, operand, def));
      } else if (declared.arguments.isEmpty() || declared.parts().anyMatch(MessageTypes::isOpen)) {
        guess(site, operand);
      }
    }

    void argument(Site use, MethodInfo callee, int index, TypeRef declared) {
      int operand = use.lambda != null && callee.isConstructor() ? index - 1 : index;
      if (operand < use.operandCount()) {
        start(use, operand, declared);
      } else if (use.lambda != null) {
        note(use.lambda.parameters.get(operand - use.operandCount()));
      }
    }

    private void value(Site user, int operand, Def def) {
      MethodInfo method = user.method;
      TypeRef type = method.typeOf(def);
      if (!seen.add(List.of(method, def))) {
        return;
      } else if (def instanceof Site made && made.lambda != null) {
        fillings.add(
            new Filling(
                send != null ? send : user, TypeRef.of(made.lambda.type), true, handler, field));
        return;
      }
      if (!isOpen(type)) {
        note(type);
      }
      if (!isVague(type) || program.isOnlyNodes(type.name)) {
        fillings.add(new Filling(send != null ? send : user, type, false, handler, field));
      }
      if (isVague(type) ? !follow(method, def) && isOpen(type) : program.isJdkContainer(type)) {
        guess(user, operand);
      }
    }

    /** Returns whether all of the value's sources are in sight. */
    private boolean follow(MethodInfo method, Def def) {
      if (def instanceof Def.Parameter parameter) {
        program
            .assignments()
            .usesOf(method)
            .forEach(use -> argument(use, method, parameter.index(), TypeRef.OBJECT));
        return !method.isLambda() && !program.mayBeCalledByJdk(method);
      } else if (def instanceof Site site && site.opcode() == Opcodes.CHECKCAST) {
        if (!site.operand(0).stream().allMatch(each -> isOpen(method.typeOf(each)))) {
          start(site, 0, TypeRef.OBJECT);
        }
        return true;
      } else if (def instanceof Site site && site.instruction instanceof FieldInsnNode access) {
        for (Assignments.Assignment each : program.assignments().to(program.field(access))) {
          start(each.store(), each.store().operandCount() - 1, TypeRef.OBJECT);
        }
        return true;
      } else if (def instanceof Site site && site.call != null) {
        Set<MethodInfo> targets =
            new LinkedHashSet<>(program.targets(site.call.owner(), site.call));
        boolean isOurs = program.find(site.call.owner()) != null;
        boolean areInSight = isOurs && !targets.isEmpty();
        for (Lambda lambda : isOurs ? program.lambdasFor(site.call) : List.<Lambda>of()) {
          MethodRef body = lambda.body;
          if (body.isConstructor()) {
            note(TypeRef.of(body.owner()));
          } else {
            targets.addAll(program.targets(body.owner(), body));
          }
          areInSight = false;
        }
        targets.stream()
            .flatMap(target -> target.sites().stream())
            .filter(exit -> exit.opcode() == Opcodes.ARETURN)
            .forEach(exit -> start(exit, 0, TypeRef.OBJECT));
        return areInSight;
      }
      return false;
    }

    /** What comes out of the JDK may be anything that has gone in with it. */
    private void guess(Site site, int operand) {
      program.callbacks().in(site, operand).classes.forEach(name -> note(TypeRef.of(name)));
    }

    private void note(TypeRef type) {
      if (found.add(type)) {
        add(type, handler);
      }
    }
  }
}
