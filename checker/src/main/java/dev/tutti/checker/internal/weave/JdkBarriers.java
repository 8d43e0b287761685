package dev.tutti.checker.internal.weave;

import dev.tutti.checker.internal.flow.JdkMethods;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.objectweb.asm.Type;

/** The barriers that a call of the JDK needs. */
final class JdkBarriers {
  /** The JDK's objects that the audit sees into, and those through which they can be changed. */
  private static final List<String> CONTAINERS =
      List.of(
          "java/lang/Iterable",
          "java/util/Map",
          "java/util/Map$Entry",
          "java/util/Dictionary",
          "java/util/Iterator",
          "java/util/concurrent/atomic/AtomicReference",
          "java/util/concurrent/atomic/AtomicReferenceArray");

  private static final Pattern REFLECTS =
      Pattern.compile(
          "java/lang/reflect/(Field\\.[gs]et(Boolean|Byte|Char|Short|Int|Long|Float|Double)?"
              + "|Method\\.invoke|Array\\.set)|java/lang/invoke/(MethodHandle\\.invoke|VarHandle\\.).*"
              + "|java/lang/invoke/(MethodHandleProxies|LambdaMetafactory)\\..*"
              + "|sun/misc/Unsafe\\..*|java/beans/(XML|Statement|Expression).*|.*FieldUpdater\\..*"
              + "|java/io/Object(Out|In)put(Stream)?\\.(write|read)(Object|Unshared)");
  private static final Pattern USES_THREADS =
      Pattern.compile(
          ".*\\.parallel\\w*|java/lang/Thread.*\\.start\\w*|java/util/Timer\\.schedule\\w*"
              + "|java/util/concurrent/(\\w*Executor|ForkJoin|Complet|Recursive).*");
  private static final Pattern MAKES =
      Pattern.compile(
          "java/util/Arrays\\.copyOf\\w*|.*\\.(clone|split|getBytes|to(Char|Byte|Long)Array)"
              + "|java/util/stream/\\w+\\.toList|java/lang/reflect/Array\\.newInstance"
              + "|java/util/EnumSet\\.\\w*[oO]f|java/util/concurrent/ConcurrentHashMap\\.newKeySet");
  private static final Pattern LOADS =
      Pattern.compile(
          "java/lang/(Class|reflect/Constructor)\\.newInstance|java/util/ServiceLoader\\.load.*");
  private static final Pattern ONLY_REMOVES = Pattern.compile("(remove|retain|drainTo).*");
  private static final Pattern STORES_ITS_RESULT = Pattern.compile("compute.*|merge");
  private static final Pattern GIVES_VALUES =
      Pattern.compile("java/util/function/\\w*(Function|Operator)");

  private final Program program;

  JdkBarriers(Program program) {
    this.program = program;
  }

  /** {@code caller} names the place for the closing summary. */
  List<Barrier> of(MethodRef call, String caller) {
    String name = call.owner() + "." + call.name();
    if (REFLECTS.matcher(name).matches()) {
      return List.of(Barrier.blind(caller + " uses reflection (" + call + ")"));
    } else if (USES_THREADS.matcher(name).matches()) {
      return List.of(Barrier.blind(caller + " uses other threads (" + call + ")"));
    } else if (LOADS.matcher(name).matches()) {
      return List.of(Barrier.loaded());
    }
    List<Barrier> barriers = new ArrayList<>();
    if (call.name().equals("clone") && program.find(call.owner()) == null && !isArray(call)) {
      // Object.clone reads every field.
      barriers.add(Barrier.linkField(0));
    }
    Type[] parameters = Type.getArgumentTypes(call.descriptor());
    int first = call.hasReceiver() ? 1 : 0;
    if (call.hasReceiver()
        && isContainer(call.owner())
        && JdkMethods.changesContents(program, call)) {
      change(call, 0, barriers);
    }
    for (int i = 0; i < parameters.length && !call.isConstructor(); i++) {
      TypeRef type = TypeRef.of(parameters[i]);
      if (mayHoldObjects(type) && JdkMethods.changesArgument(call, i, type)) {
        if (call.hasReceiver() || call.name().equals("arraycopy")) {
          barriers.add(Barrier.refill(first + i));
        } else {
          change(call, i, barriers);
        }
      }
    }
    if (Type.getReturnType(call.descriptor()).getSort() < Type.ARRAY) {
      return barriers;
    } else if (MAKES.matcher(name).matches()) {
      barriers.add(Barrier.made());
    } else if (call.hasReceiver()
        ? isContainer(call.owner()) && JdkMethods.returnsViewOfReceiver(call)
        : JdkMethods.returnsViewOfArgument(call)
            && parameters.length > 0
            && mayHoldObjects(TypeRef.of(parameters[0]))) {
      barriers.add(Barrier.view(0));
    }
    return barriers;
  }

  private void change(MethodRef call, int container, List<Barrier> barriers) {
    int first = call.hasReceiver() ? 1 : 0;
    Type[] parameters = Type.getArgumentTypes(call.descriptor());
    boolean named = false;
    for (int i = 0; i < parameters.length && !ONLY_REMOVES.matcher(call.name()).matches(); i++) {
      TypeRef type = TypeRef.of(parameters[i]);
      boolean isFunction = GIVES_VALUES.matcher(type.name).matches();
      if (first + i == container) {
        continue;
      }
      if (isFunction && STORES_ITS_RESULT.matcher(call.name()).matches()) {
        barriers.add(Barrier.store(container, Barrier.RESULT));
      } else if (type.name.equals(Names.OBJECT)
          || program.isSubtype(type.name, "java/util/concurrent/Delayed")) {
        barriers.add(Barrier.store(container, first + i));
        named = true;
      } else if (isFunction || mayHoldObjects(type)) {
        barriers.add(Barrier.refill(container));
        named = true;
      }
    }
    if (!named) {
      barriers.add(Barrier.store(container, Barrier.NULL));
    }
  }

  private static boolean isArray(MethodRef call) {
    return call.owner().startsWith("[");
  }

  private boolean mayHoldObjects(TypeRef type) {
    return type.isArray()
        ? !type.argument(0).isPrimitive()
        : type.name.equals(Names.OBJECT)
            || (!type.isPrimitive()
                && !type.name.equals("java/util/Iterator")
                && isContainer(type.name));
  }

  boolean isContainer(String type) {
    return !type.startsWith("[")
        && CONTAINERS.stream().anyMatch(container -> program.isSubtype(type, container));
  }
}
