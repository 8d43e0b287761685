package dev.tutti.checker.internal.messages;

import dev.tutti.checker.internal.Sendable;
import dev.tutti.checker.internal.flow.JdkMethods;
import dev.tutti.checker.internal.flow.Novelty;
import dev.tutti.checker.internal.program.Def;
import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.JdkTypes;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Searches for a change to the array or the collection in one field. It follows the field's values
 * back to where they were made, and from there on to every use, under whatever name. What it cannot
 * follow counts as a change.
 */
final class ContainerChanges {
  private static final Pattern WALKS =
      Pattern.compile(
          "iterator|forEach|(parallelS|s)tream|spliterator|to(Array|String)|keySet|values|entrySet");

  private record Step(MethodInfo method, Def value, boolean isBackward) {}

  private final Program program;
  private final Uses uses;
  private final Construction construction;
  private final FieldInfo field;

  /** Whether it holds containers, which are then taken for the same object as their holder. */
  private final boolean isNested;

  private final Set<Step> seen = new HashSet<>();
  private final ArrayDeque<Step> open = new ArrayDeque<>();
  private @Nullable Change found;
  private @Nullable Site salted;
  private @Nullable Site walked;

  ContainerChanges(Program program, Uses uses, Construction construction, FieldInfo field) {
    this.program = program;
    this.uses = uses;
    this.construction = construction;
    this.field = field;
    this.isNested = field.type.parts().skip(1).anyMatch(ContainerChanges::canChange);
  }

  static boolean canChange(TypeRef type) {
    return type.isArray() || Sendable.canChange(Names.qualified(type.name));
  }

  @Nullable Change find() {
    alias(field, true);
    while (found == null && !open.isEmpty()) {
      Step step = open.remove();
      if (step.isBackward()) {
        origin(step.method(), step.value());
      } else {
        uses.of(step.method(), step.value()).forEach(use -> use(use.site(), use.operand()));
      }
    }
    if (salted != null && walked != null) {
      // The copy has a fixed order.
      report(
          walked, "walks `" + field.name + "`, which " + salted.call + " orders anew in each run");
    }
    return found;
  }

  private void forward(MethodInfo method, Def value) {
    add(new Step(method, value, false));
  }

  private void backward(Site site, int operand) {
    for (Def def : site.operand(operand)) {
      add(new Step(site.method, def, true));
      forward(site.method, def);
    }
  }

  private void add(Step step) {
    if (seen.add(step)) {
      open.add(step);
    }
  }

  private void alias(FieldInfo other, boolean isSource) {
    uses.loadsOf(other).forEach(load -> forward(load.method, load));
    if (isSource) {
      uses.storesTo(other).forEach(store -> backward(store, store.operandCount() - 1));
    }
  }

  private void origin(MethodInfo method, Def value) {
    if (value instanceof Def.Parameter parameter) {
      if (program.mayBeCalledByJdk(method) && found == null) {
        found = new Change(null, "the JDK may give " + method + " what goes into `" + field + "`");
      }
      for (Site use : program.assignments().usesOf(method)) {
        if (parameter.index() < use.operandCount()
            && (use.lambda == null || !method.isConstructor())) {
          backward(use, parameter.index());
        } else if (use.lambda != null) {
          unknownOrigin(use);
        }
      }
    } else if (value instanceof Site site && site.call != null) {
      originIn(site, site.call);
    } else if (value instanceof Site site && site.instruction instanceof FieldInsnNode access) {
      FieldInfo source = program.field(access);
      if (source == null || !program.isSearched(source.owner)) {
        unknownOrigin(site);
      } else {
        alias(source, true);
      }
    } else if (value instanceof Site site
        && (site.opcode() == Opcodes.CHECKCAST || (isNested && site.opcode() == Opcodes.AALOAD))) {
      backward(site, 0);
    } else if (value instanceof Site site && !Novelty.allocates(site)) {
      unknownOrigin(site);
    } else if (value instanceof Site site
        && site.instruction instanceof TypeInsnNode made
        && program.find(made.desc) != null) {
      unknownOrigin(site);
    }
  }

  private void originIn(Site site, MethodRef call) {
    Set<MethodInfo> targets = program.targets(call.owner(), call);
    if (program.find(call.owner()) != null) {
      if (targets.isEmpty()
          || (program.mayRunLambda(call) && !program.lambdasFor(call).isEmpty())
          || !targets.stream().allMatch(each -> program.isSearched(each.owner))) {
        unknownOrigin(site);
      }
      targets.stream()
          .flatMap(target -> target.sites().stream())
          .filter(exit -> exit.opcode() == Opcodes.ARETURN)
          .forEach(exit -> backward(exit, 0));
    } else if (call.name().matches("\\w*([kK]eySet|[vV]alues)") && call.hasReceiver()) {
      report(site, "gives `" + field.name + "` a view, behind which lies all of a map");
    } else if (JdkMethods.returnsFirstOperand(call)) {
      backward(site, 0);
    } else if (call.owner().matches("java/util/(Set|Map)") && !call.hasReceiver()) {
      salted = site;
      takeInElements(site);
    } else if (call.name().equals("collect") && collectsSalted(site)) {
      salted = site;
    } else if (Novelty.isUnaliased(program, site, call)) {
      takeInElements(site);
    } else if (isNested && call.hasReceiver()) {
      backward(site, 0);
    } else {
      unknownOrigin(site);
    }
  }

  private static boolean collectsSalted(Site collect) {
    return collect.origins(1).stream()
        .anyMatch(
            def ->
                def instanceof Site made
                    && made.call != null
                    && made.call.name().matches("toUnmodifiable(Set|Map)"));
  }

  /** The inner containers may be any that the call was given. */
  private void takeInElements(Site site) {
    for (int i = 0; isNested && i < site.operandCount(); i++) {
      if (site.operand(i).stream()
          .anyMatch(def -> def instanceof Site made && made.lambda != null)) {
        unknownOrigin(site);
      } else if (site.typesOf(i).stream().anyMatch(this::mayBeContainer)) {
        backward(site, i);
      }
    }
  }

  private boolean mayBeContainer(TypeRef type) {
    return program.find(type.name) == null && !JdkTypes.isInert(type.name);
  }

  private void use(Site site, int operand) {
    int opcode = site.opcode();
    MethodRef used = site.used();
    if (used != null) {
      useIn(site, used, operand);
    } else if (opcode == Opcodes.CHECKCAST) {
      if (mayBeContainer(site.method.typeOf(site))) {
        forward(site.method, site);
      }
    } else if (opcode == Opcodes.AALOAD) {
      if (isNested) {
        forward(site.method, site);
      }
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      if (operand == 0) {
        change(site, 0);
      } else if (!isNested) {
        lose(site);
      }
      takeInElements(site);
    } else if (opcode == Opcodes.ARETURN) {
      returned(site);
    } else if (site.instruction instanceof FieldInsnNode access
        && opcode != Opcodes.GETFIELD
        && operand == site.operandCount() - 1) {
      FieldInfo holder = program.field(access);
      if (holder == null || !program.isSearched(holder.owner)) {
        lose(site);
      } else {
        alias(holder, false);
      }
    }
  }

  private void returned(Site exit) {
    for (Site caller : program.assignments().usesOf(exit.method)) {
      if (caller.lambda == null) {
        forward(caller.method, caller);
      } else {
        lose(caller);
      }
    }
  }

  private void useIn(Site site, MethodRef call, int operand) {
    boolean isReceiver = operand == 0 && call.hasReceiver();
    if (program.find(call.owner()) != null) {
      Set<MethodInfo> targets = program.targets(call.owner(), call);
      boolean mayBeLambda = program.mayRunLambda(call) && !program.isHandler(call.owner(), call);
      if (!isReceiver
          && (mayBeLambda || !targets.stream().allMatch(each -> program.isSearched(each.owner)))) {
        lose(site);
      }
      for (MethodInfo target : isReceiver ? Set.<MethodInfo>of() : targets) {
        forward(target, new Def.Parameter(operand));
      }
    } else if (!call.owner().matches("(java/|\\[).*")) {
      lose(site);
    } else if (isReceiver) {
      callOn(site, call);
    } else {
      passToJdk(site, call, operand);
    }
  }

  private void callOn(Site site, MethodRef call) {
    if (WALKS.matcher(call.name()).matches()) {
      walked = site;
    }
    Site entryChange = call.name().equals("entrySet") ? uses.changeThrough(site) : null;
    if (entryChange != null) {
      report(entryChange, "may change an entry of `" + field.name + "`");
    } else if (call.is("java/util/LinkedHashMap", Names.CONSTRUCTOR)
        && call.descriptor().equals("(IFZ)V")) {
      report(site, "makes `" + field.name + "` a map that each look-up changes");
    } else if (JdkMethods.changesReceiver(program, call)
        && !JdkMethods.onlyMovesCursor(call)
        && !call.owner().startsWith("java/util/stream/")
        && !call.owner().equals("java/util/Optional")) {
      change(site, 0);
      takeInElements(site);
    } else if (call.isConstructor()) {
      takeInElements(site);
    }
    if (JdkMethods.returnsFirstOperand(call) || isNested) {
      result(site);
    }
    for (int i = 1; isNested && i < site.operandCount(); i++) {
      site.operand(i).forEach(def -> handElementsTo(site, def));
    }
  }

  /** A function that the JDK calls is given the inner containers. */
  private void handElementsTo(Site call, Def function) {
    if (function instanceof Site made && made.lambda != null) {
      MethodRef body = made.lambda.body;
      if (program.find(body.owner()) == null
          && body.hasReceiver()
          && JdkMethods.changesReceiver(program, body)) {
        report(made, "may change what is in `" + field.name + "`");
      }
      for (MethodInfo target : program.targets(body.owner(), body)) {
        for (int i = made.operandCount(); i < target.parameters().size(); i++) {
          if (mayBeContainer(target.parameters().get(i))) {
            forward(target, new Def.Parameter(i));
          }
        }
      }
    } else if (JdkTypes.isFunctional(call.method.typeOf(function).name)) {
      lose(call);
    }
  }

  private void passToJdk(Site site, MethodRef call, int operand) {
    int index = operand - (call.hasReceiver() ? 1 : 0);
    TypeRef parameter = TypeRef.of(Type.getArgumentTypes(call.descriptor())[index]);
    walked = site;
    if (JdkMethods.changesArgument(call, index, parameter)) {
      change(site, operand);
      takeInElements(site);
    } else if (operand == 0 && JdkMethods.returnsFirstOperand(call)) {
      result(site);
    } else if (isNested && !JdkMethods.onlyLooksAtArguments(call)) {
      result(site);
      if (call.hasReceiver() || call.is("java/lang/System", "arraycopy")) {
        backward(site, call.hasReceiver() ? 0 : 2);
      }
    } else if (parameter.equals(TypeRef.OBJECT)
        && !JdkMethods.onlyLooksAtArguments(call)
        && !call.is("java/lang/System", "arraycopy")) {
      lose(site);
    }
  }

  private void result(Site site) {
    if (site.lambda == null) {
      forward(site.method, site);
    } else if (mayBeContainer(TypeRef.of(Type.getReturnType(site.lambda.body.descriptor())))) {
      lose(site);
    }
  }

  private void change(Site site, int operand) {
    if ((site.lambda != null && !construction.runsAlone(site))
        || !construction.isUnderWay(site, operand)) {
      report(site, "may change what is in `" + field.name + "`");
    }
  }

  private void lose(Site site) {
    report(site, "hands `" + field.name + "` to code that may change it");
  }

  private void unknownOrigin(Site site) {
    report(site, "gives `" + field.name + "` something that other code may change");
  }

  private void report(Site site, String deed) {
    if (found == null) {
      found = new Change(site, deed);
    }
  }
}
