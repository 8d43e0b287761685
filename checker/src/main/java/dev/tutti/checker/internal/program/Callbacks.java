package dev.tutti.checker.internal.program;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Which lambdas and classes may stand behind a field whose type does not say, such as {@code
 * Runnable}. Taking every {@code Runnable} in the program would blame handlers for what global
 * events do. So all code is scanned once, and whatever is ever assigned to each other falls into
 * one pool; a container shares the pool of its contents, and a function that of its arguments.
 */
public final class Callbacks {
  /** Values that may have flowed together. */
  public static final class Pool {
    private Pool parent = this;
    public final Set<Lambda> lambdas = new LinkedHashSet<>();
    public final Set<String> classes = new LinkedHashSet<>();

    /** The lambdas that an object of the JDK's keeps and calls, as a sorted map does. */
    public final Set<Lambda> held = new LinkedHashSet<>();

    private Pool root() {
      Pool root = this;
      while (root.parent != root) {
        root.parent = root.parent.parent;
        root = root.parent;
      }
      return root;
    }

    private void join(Pool other) {
      Pool a = root();
      Pool b = other.root();
      if (a != b) {
        Pool kept =
            a.lambdas.size() + a.classes.size() >= b.lambdas.size() + b.classes.size() ? a : b;
        Pool merged = kept == a ? b : a;
        merged.parent = kept;
        kept.lambdas.addAll(merged.lambdas);
        kept.classes.addAll(merged.classes);
        kept.held.addAll(merged.held);
      }
    }
  }

  private static final Object RESULT = new Object();

  private final Program program;
  private final Map<FieldInfo, Pool> ofFields = new HashMap<>();
  private final Map<MethodInfo, Map<Object, Pool>> ofMethods = new HashMap<>();
  private final Set<Lambda> kept = new HashSet<>();

  Callbacks(Program program) {
    this.program = program;
    for (MethodInfo method : program.methods()) {
      method.sites().forEach(this::scan);
    }
  }

  public Pool in(FieldInfo field) {
    return ofFields.computeIfAbsent(field, unused -> new Pool()).root();
  }

  /** Returns what an operand may be. A lambda that stands right there is all it can be. */
  public Pool in(Site site, int operand) {
    Pool all = new Pool();
    for (Def def : site.origins(operand)) {
      if (def instanceof Site made && made.lambda != null) {
        all.lambdas.add(made.lambda);
      } else {
        Pool pool = new Pool();
        use(site.method, def, pool);
        all.lambdas.addAll(pool.root().lambdas);
        all.classes.addAll(pool.root().classes);
      }
    }
    return all;
  }

  /**
   * Returns whether the lambda is only ever handed to a method of the JDK's that runs it at once.
   */
  public boolean runsInPlace(Lambda lambda) {
    return !kept.contains(lambda);
  }

  private void scan(Site site) {
    if (site.lambda != null) {
      scanLambda(site, site.lambda);
    } else if (site.call != null) {
      scanCall(site, site.call);
    } else if (site.instruction instanceof FieldInsnNode access) {
      FieldInfo field = program.field(access);
      if (field != null
          && (site.opcode() == Opcodes.PUTFIELD || site.opcode() == Opcodes.PUTSTATIC)) {
        flow(site, site.operandCount() - 1, field.type, in(field));
      } else if (field != null && carries(field.type)) {
        of(site.method, site).join(in(field));
      }
    } else if (site.opcode() == Opcodes.ARETURN) {
      flow(site, 0, site.method.returnType(), of(site.method, RESULT));
    } else if (site.opcode() == Opcodes.CHECKCAST) {
      flow(site, 0, TypeRef.of(((TypeInsnNode) site.instruction).desc), of(site.method, site));
    } else if (site.opcode() == Opcodes.AALOAD || site.opcode() == Opcodes.AASTORE) {
      flow(site, 0, TypeRef.OBJECT, of(site.method, site));
      flow(site, site.operandCount() - 1, TypeRef.OBJECT, of(site.method, site));
    }
  }

  private void scanLambda(Site site, Lambda lambda) {
    int captures = lambda.captured.size();
    for (int i = 0; i < captures; i++) {
      flow(site, i, lambda.captured.get(i).type, in(lambda.captured.get(i)));
    }
    Pool own = of(site.method, site);
    Set<MethodInfo> targets = targetsOf(lambda.body);
    if (targets.isEmpty()) {
      lambda.captured.forEach(captured -> own.join(in(captured)));
    }
    int skipped = lambda.body.isConstructor() ? 1 : 0;
    if (skipped == 1 && program.find(lambda.body.owner()) != null) {
      own.root().classes.add(lambda.body.owner());
    }
    for (MethodInfo target : targets) {
      for (int i = target.isStatic() ? 0 : 1; i < target.parameters().size(); i++) {
        if (carries(target.parameters().get(i))) {
          of(target, new Def.Parameter(i))
              .join(i - skipped < captures ? in(lambda.captured.get(i - skipped)) : own);
        }
      }
      if (program.find(target.returnType().name) != null) {
        own.root().classes.add(target.returnType().name);
      }
      if (carries(target.returnType())) {
        own.join(of(target, RESULT));
      }
    }
  }

  private Set<MethodInfo> targetsOf(MethodRef call) {
    return program.find(call.owner()) == null ? Set.of() : program.targets(call.owner(), call);
  }

  private void scanCall(Site site, MethodRef call) {
    Set<MethodInfo> targets = targetsOf(call);
    Pool own = of(site.method, site);
    for (MethodInfo target : targets) {
      // The type of a default method's receiver does not say what it is.
      boolean passesReceiver = target.isStatic() || target.owner.isInterface();
      for (int i = passesReceiver ? 0 : 1; i < site.operandCount(); i++) {
        if (!site.operand(i).isEmpty()) {
          flow(site, i, target.parameters().get(i), of(target, new Def.Parameter(i)));
        }
      }
      if (carries(target.returnType())) {
        own.join(of(target, RESULT));
      }
    }
    MethodInfo named = program.resolve(call.owner(), call);
    boolean mayBeLambda = named != null && named.isAbstract() && named.owner.isInterface();
    if (call.owner().startsWith(Names.RUNTIME)) {
      keepLambdas(site);
    } else if (named == null || mayBeLambda) {
      scanUnknownCall(site, call, own);
    }
  }

  /**
   * Anything given to the JDK may come back out of the receiver, the result or another argument.
   */
  private void scanUnknownCall(Site site, MethodRef call, Pool own) {
    if (JdkTypes.isInert(call.owner()) || call.is(Names.OBJECT, Names.CONSTRUCTOR)) {
      return;
    }
    Type[] parameters = Type.getArgumentTypes(call.descriptor());
    int first = call.hasReceiver() ? 1 : 0;
    if (first == 1) {
      flow(site, 0, TypeRef.OBJECT, own);
    }
    String result = TypeRef.of(Type.getReturnType(call.descriptor())).name;
    boolean holds =
        call.isConstructor()
            || JdkTypes.isFunctional(result)
            || result.equals("java/lang/ThreadLocal");
    for (int i = 0; i < parameters.length; i++) {
      TypeRef type = TypeRef.of(parameters[i]);
      boolean called = JdkTypes.isFunctional(type.name) && program.find(call.owner()) == null;
      for (Def def : carries(type) ? site.operand(first + i) : List.<Def>of()) {
        if (called && def instanceof Site made && made.lambda != null) {
          own.join(of(site.method, made));
          if (holds) {
            kept.add(made.lambda);
            own.root().held.add(made.lambda);
          }
        } else {
          use(site.method, def, own);
        }
      }
    }
  }

  private void keepLambdas(Site site) {
    for (int i = 0; i < site.operandCount(); i++) {
      for (Def def : site.operand(i)) {
        if (def instanceof Site made && made.lambda != null) {
          kept.add(made.lambda);
        }
      }
    }
  }

  private void flow(Site site, int operand, TypeRef as, Pool to) {
    if (carries(as)) {
      for (Def def : site.operand(operand)) {
        use(site.method, def, to);
      }
    }
  }

  private void use(MethodInfo method, Def def, Pool to) {
    TypeRef type = method.typeOf(def);
    if (program.find(type.name) != null) {
      to.root().classes.add(type.name);
    }
    if (def instanceof Site made && made.lambda != null) {
      kept.add(made.lambda);
      to.root().lambdas.add(made.lambda);
    }
    if (carries(type)) {
      to.join(of(method, def));
    }
  }

  /** A class of the program says by itself what may stand behind it, and needs no pool. */
  private boolean carries(TypeRef type) {
    if (type.isArray()) {
      return !JdkTypes.isInert(type.argument(0).name);
    }
    ClassInfo ours = program.find(type.name);
    return ours == null ? !JdkTypes.isInert(type.name) : ours.isInterface();
  }

  private Pool of(MethodInfo method, Object value) {
    return ofMethods
        .computeIfAbsent(method, unused -> new HashMap<>())
        .computeIfAbsent(value, unused -> new Pool());
  }
}
