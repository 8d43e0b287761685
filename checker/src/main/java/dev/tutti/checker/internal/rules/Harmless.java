package dev.tutti.checker.internal.rules;

import dev.tutti.checker.internal.flow.Obj;
import dev.tutti.checker.internal.flow.Origins;
import dev.tutti.checker.internal.program.Assignments;
import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.tree.FieldInsnNode;

/** The objects that stay safe to share even if a handler tries to change them. */
final class Harmless {
  static final String PRINT_WRITER = "java/io/PrintWriter";

  private static final Pattern UNMODIFIABLE =
      Pattern.compile("of|ofEntries|copyOf|empty.*|unmodifiable.*");

  private Harmless() {}

  static boolean toChange(Program program, Obj object) {
    List<Assignments.Assignment> sources = Origins.assignments(program, object);
    return !sources.isEmpty() && sources.stream().allMatch(Harmless::isHarmless);
  }

  /**
   * Standard output, {@code world.writer} and {@code Sim.random()} are made to be shared; an empty
   * array cannot change.
   */
  private static boolean isHarmless(Assignments.Assignment assignment) {
    FieldInsnNode read = assignment.staticRead();
    MethodRef call = assignment.call();
    if (read != null) {
      return read.owner.equals("java/lang/System") && !read.name.equals("in");
    } else if (call != null) {
      return call.is(Names.SIM, "random")
          || call.is(Names.SIM, "jdkRandom")
          || call.is(Names.WORLD, "writer")
          || (call.owner().matches("java/util/(List|Set|Map|Collections)")
              && UNMODIFIABLE.matcher(call.name()).matches());
    }
    return assignment.isEmptyArray();
  }

  /**
   * Returns whether each {@code PrintWriter} of the program is from {@code world.writer}, so that
   * one is harmless wherever it is kept.
   */
  static boolean allWritersAreShared(Program program) {
    List<MethodRef> makers =
        program.methods().stream()
            .flatMap(method -> method.sites().stream())
            .flatMap(site -> Stream.ofNullable(site.lambda != null ? site.lambda.body : site.call))
            .filter(call -> program.find(call.owner()) == null)
            .filter(
                call ->
                    call.owner().equals(PRINT_WRITER)
                        ? call.isConstructor()
                        : call.descriptor().endsWith(")L" + PRINT_WRITER + ";"))
            .toList();
    return !makers.isEmpty() && makers.stream().allMatch(call -> call.is(Names.WORLD, "writer"));
  }

  /** A map that makes its key set on first use and keeps it stays the same map, as the JDK's do. */
  static boolean cachesView(Program program, MethodInfo method, FieldInfo field) {
    return program.isSubtype(method.owner.name, "java/util/Map")
        && method.name.matches("keySet|values|\\w*[eE]ntrySet")
        && field.type.name.equals(method.returnType().name);
  }
}
