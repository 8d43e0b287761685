package dev.tutti.checker.internal.rules;

import dev.tutti.checker.internal.flow.Analysis;
import dev.tutti.checker.internal.flow.Effects;
import dev.tutti.checker.internal.flow.Effort;
import dev.tutti.checker.internal.flow.JdkMethods;
import dev.tutti.checker.internal.flow.Obj;
import dev.tutti.checker.internal.flow.Place;
import dev.tutti.checker.internal.flow.Var;
import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.JdkTypes;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the global events after which the nodes need not be walked again: those that touch no link,
 * and store nothing but primitives and immutable values in what was there before.
 */
public final class QuietEvents implements Effects {
  private static final Set<String> QUIET_WORLD_CALLS =
      Set.of(
          "nodes",
          "id",
          "at",
          "every",
          "stop",
          "onFinish",
          "seed",
          "stopTime",
          "outputFolder",
          "writer",
          "summarize",
          "summarizeQuietly");

  /** Ends the analysis of one event early. */
  private static final class Loud extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Loud() {
      super(null, null, false, false);
    }
  }

  private final Program program;

  private QuietEvents(Program program) {
    this.program = program;
  }

  /** Returns them as {@code Facts} names them. */
  public static Set<String> of(Program program, Effort effort) {
    Map<String, Boolean> quiet = new TreeMap<>();
    for (MethodInfo method : program.methods()) {
      String name = Names.binary(method.owner.name) + "#" + method.name;
      if (method.marks.has("Global") && runsMidway(method)) {
        Set<MethodInfo> overrides = program.targets(method.owner.name, method.ref());
        quiet.merge(
            name,
            isQuiet(program, effort, analysis -> overrides.forEach(analysis::enter)),
            Boolean::logicalAnd);
      }
      for (Site site : method.sites()) {
        if (site.call != null && site.call.startsGlobalEvent()) {
          MethodRef body =
              site.calls(Names.SIM, "requestGlobal") ? JdkMethods.ACCEPT : JdkMethods.RUN;
          int last = site.operandCount() - 1;
          // What is passed in from elsewhere may be code that this check has not seen.
          boolean inSight =
              site.origins(last).stream()
                  .allMatch(def -> def instanceof Site made && made.lambda != null);
          quiet.merge(
              name + ":" + site.line,
              inSight && isQuiet(program, effort, analysis -> analysis.enter(site, last, body)),
              Boolean::logicalAnd);
        }
      }
    }
    quiet.values().removeIf(isQuiet -> !isQuiet);
    return new TreeSet<>(quiet.keySet());
  }

  private static boolean runsMidway(MethodInfo method) {
    Object at = method.marks.value("Global", "at");
    return method.marks.value("Global", "every") != null
        || !("start".equals(at) || "end".equals(at));
  }

  private static boolean isQuiet(Program program, Effort effort, Consumer<Analysis> enter) {
    try {
      Analysis analysis = new Analysis(program, effort, new QuietEvents(program));
      enter.accept(analysis);
      analysis.solve();
      return true;
    } catch (Loud | Effort.Spent unproven) {
      return false;
    }
  }

  @Override
  public boolean readField(Place place, Obj holder, FieldInfo field) {
    boolean keepsLink =
        program.assignments().sourcesOf(field).stream()
            .anyMatch(stored -> stored.call() != null && stored.call().is(Names.WORLD, "link"));
    loudIf(field.isLink || keepsLink);
    return true;
  }

  @Override
  public void writeField(Place place, Obj holder, FieldInfo field, Var value) {
    loudIf(field.isLink);
    if (holder.existed()) {
      store(value);
    }
  }

  @Override
  public void readStatic(Place place, FieldInfo field) {}

  @Override
  public void writeStatic(Place place, FieldInfo field, Var value) {
    store(value);
  }

  @Override
  public void readContents(Place place, Obj container) {}

  @Override
  public void writeContents(
      Place place, Obj container, @Nullable MethodRef call, List<Var> values) {
    // What no field holds is the JDK's or the runtime's, as System.out is.
    if (container.existed() && container.holder != null) {
      values.forEach(this::store);
    }
  }

  @Override
  public boolean call(Place place, Obj receiver, MethodRef call) {
    return true;
  }

  @Override
  public boolean delayedCall(Place place, Obj target, MethodRef call) {
    return false;
  }

  @Override
  public void compare(Place place, @Nullable MethodRef call, Var asked, Var other) {}

  @Override
  public void externalCall(Place place, MethodRef call) {
    loudIf(
        (call.owner().equals(Names.WORLD) && !QUIET_WORLD_CALLS.contains(call.name()))
            || call.owner().startsWith("java/lang/reflect/")
            || call.owner().startsWith("java/lang/invoke/"));
  }

  @Override
  public void externalCallOn(Place place, Obj receiver, MethodRef call, Var keys) {}

  private void store(Var value) {
    value.forEach(object -> loudIf(!isImmutable(object.type, new HashSet<>())));
  }

  private boolean isImmutable(TypeRef type, Set<String> assumed) {
    ClassInfo ours = program.find(type.name);
    if (ours == null || ours.isEnum() || !assumed.add(type.name)) {
      return ours != null || JdkTypes.isInert(type.name);
    }
    return program.isSubtype(type.name, "java/lang/Record")
        && ours.fields().stream()
            .allMatch(field -> field.isStatic() || isImmutable(field.type, assumed));
  }

  private static void loudIf(boolean loud) {
    if (loud) {
      throw new Loud();
    }
  }
}
