package dev.tutti.checker.internal.flow;

import dev.tutti.checker.internal.program.JdkTypes;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.TypeRef;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** What the JDK's methods do, as far as their generic signatures cannot say. */
public final class JdkMethods {
  public static final MethodRef RUN = MethodRef.virtual("java/lang/Runnable", "run", "()V");
  public static final MethodRef ACCEPT =
      MethodRef.virtual("java/util/function/Consumer", "accept", "(Ljava/lang/Object;)V");
  static final MethodRef TO_STRING =
      MethodRef.virtual(Names.OBJECT, "toString", "()Ljava/lang/String;");
  static final MethodRef HASH_CODE = MethodRef.virtual(Names.OBJECT, "hashCode", "()I");
  static final MethodRef EQUALS =
      MethodRef.virtual(Names.OBJECT, "equals", "(Ljava/lang/Object;)Z");
  static final MethodRef COMPARE_TO =
      MethodRef.virtual("java/lang/Comparable", "compareTo", "(Ljava/lang/Object;)I");
  static final MethodRef COMPARE =
      MethodRef.virtual(
          "java/util/Comparator", "compare", "(Ljava/lang/Object;Ljava/lang/Object;)I");
  static final MethodRef ITERATOR =
      MethodRef.virtual("java/lang/Iterable", "iterator", "()Ljava/util/Iterator;");
  static final MethodRef NEXT =
      MethodRef.virtual("java/util/Iterator", "next", "()Ljava/lang/Object;");
  static final MethodRef HAS_NEXT = MethodRef.virtual("java/util/Iterator", "hasNext", "()Z");

  /** Methods that return a window on their receiver. */
  private static final Pattern VIEW =
      Pattern.compile(
          "(descending|list)?[iI]terator|(navigable|descending|sequenced)?([kK]ey|[eE]ntry)Set|(sequencedV|v)alues"
              + "|(sub|head|tail|descending)(List|Map|Set)|reversed|array|slice|duplicate|as\\w+Buffer");

  /** Any other method of the JDK's is taken to change its receiver. */
  private static final Pattern READING =
      Pattern.compile(
          "get(?!And).*|is[A-Z].*|has[A-Z].*|contains.*|to[A-Z].*|(?!set)\\w+Value|(next|previous)Index|before|after|mismatch|peek.*|(lastI|i)ndexOf|forEach"
              + "|(first|last|floor|ceiling|lower|higher)(Key|Entry)?|(parallelS|s)tream|spliterator|clone"
              + "|size|length|capacity|element|elementAt|elements|keys|(first|last)Element|empty|search|copyInto"
              + "|comparator|compare|compareTo|equals|hashCode|sum|mappingCount|charAt|chars|codePoint.*"
              + "|substring|subSequence|cardinality|intersects|(next|previous)(Set|Clear)Bit|remaining"
              + "|remainingCapacity|name|ordinal|stringPropertyNames|printStackTrace|addSuppressed|time");

  private static final Set<String> CURSOR_MOVES =
      Set.of("next", "previous", "forEachRemaining", "tryAdvance");

  /** Types of which even a method that sounds harmless changes the state. */
  private static final List<String> ALWAYS_CHANGING =
      List.of(
          "java/lang/ThreadLocal",
          "java/util/Calendar",
          "java/util/WeakHashMap",
          "java/util/Scanner");

  /** Types that whoever is given one uses up or writes to. */
  private static final Set<String> USED_UP =
      Set.of(
          "java/util/Random",
          "java/util/random/RandomGenerator",
          "java/util/Iterator",
          "java/lang/Appendable",
          "java/nio/ByteBuffer",
          "java/util/Enumeration",
          "java/io/Writer",
          "java/io/Reader",
          "java/io/OutputStream",
          "java/io/InputStream");

  private static final Set<String> NEVER_CHANGING =
      Set.of(
          Names.OBJECT,
          "java/util/Optional",
          "java/lang/Record",
          "java/lang/Enum",
          "java/util/stream/Collector");

  private static final Pattern CHANGES_FIRST_ARGUMENT =
      Pattern.compile(
          "sort|parallelSort|shuffle|reverse|swap|fill|copy|rotate|replaceAll|addAll|setAll|parallelSetAll|parallelPrefix");
  private static final Pattern FILLS_ARRAY =
      Pattern.compile("toArray|copyInto|get|getChars|getBytes|nextBytes|read.*|toChars");
  private static final Pattern WRAPS_FIRST_ARGUMENT =
      Pattern.compile("asList|wrap|synchronized.*|checked.*|newSetFromMap|asLifoQueue");
  private static final Set<String> PRINTING =
      Set.of(
          "print",
          "println",
          "printf",
          "format",
          "formatted",
          "append",
          "valueOf",
          "toString",
          "deepToString");
  private static final Set<String> SORTING = Set.of("sort", "sorted", "min", "max", "binarySearch");

  private static final Map<MethodRef, Optional<Executable>> DECLARED = new ConcurrentHashMap<>();
  private static final Map<String, Boolean> READING_NAMES = new ConcurrentHashMap<>();

  private JdkMethods() {}

  /** Returns the JDK's declaration that a call leads to, or null if there is none. */
  static @Nullable Executable find(Program program, MethodRef call) {
    for (String supertype : program.supertypes(call.owner())) {
      Class<?> type = JdkTypes.load(supertype);
      Executable found =
          type == null
              ? null
              : DECLARED
                  .computeIfAbsent(
                      MethodRef.virtual(supertype, call.name(), call.descriptor()),
                      ref -> declared(type, ref))
                  .orElse(null);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private static Optional<Executable> declared(Class<?> type, MethodRef call) {
    if (call.isConstructor()) {
      return Stream.of(type.getDeclaredConstructors())
          .filter(
              constructor -> Type.getConstructorDescriptor(constructor).equals(call.descriptor()))
          .map(Executable.class::cast)
          .findFirst();
    }
    for (Method method : type.getDeclaredMethods()) {
      if (method.getName().equals(call.name())
          && !method.isBridge()
          && Type.getMethodDescriptor(method).equals(call.descriptor())) {
        return Optional.of(method);
      }
    }
    return Optional.empty();
  }

  /** Returns the one abstract method of a functional interface. */
  static Method functionOf(Class<?> type) {
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers()) && !method.getName().equals("equals")) {
        return method;
      }
    }
    throw new IllegalArgumentException(type + " is not functional");
  }

  static Optional<MethodRef> objectMethod(String name) {
    return Stream.of(TO_STRING, HASH_CODE, EQUALS)
        .filter(method -> method.name().equals(name))
        .findFirst();
  }

  static boolean isObjectMethod(MethodRef call) {
    return Stream.of(TO_STRING, HASH_CODE, EQUALS)
            .anyMatch(
                method ->
                    method.name().equals(call.name())
                        && method.descriptor().equals(call.descriptor()))
        || call.name().equals("getClass");
  }

  public static boolean changesReceiver(Program program, MethodRef call) {
    String owner = call.owner();
    if (call.isConstructor()
        || isObjectMethod(call)
        || NEVER_CHANGING.contains(owner)
        || JdkTypes.isFunctional(owner)) {
      return false;
    }
    if (isOfBuffer(call) && call.name().startsWith("get")) {
      return !call.descriptor().startsWith("(I");
    }
    if (isOfBuffer(call) && call.name().matches("position|limit|order|arrayOffset")) {
      return !call.descriptor().startsWith("()");
    }
    return ALWAYS_CHANGING.stream().anyMatch(type -> program.isSubtype(owner, type))
        || !READING_NAMES.computeIfAbsent(
            call.name(), name -> READING.matcher(name).matches() || VIEW.matcher(name).matches());
  }

  /** Returns whether a call on a container, or on a view of one, may change what it holds. */
  public static boolean changesContents(Program program, MethodRef call) {
    return changesReceiver(program, call) && !onlyMovesCursor(call);
  }

  /** Moving an iterator on changes the iterator, but not its collection. */
  public static boolean onlyMovesCursor(MethodRef call) {
    return CURSOR_MOVES.contains(call.name())
        || (isOfBuffer(call) && !call.name().matches("put.*|append|compact"));
  }

  static boolean isOfBuffer(MethodRef call) {
    return call.owner().startsWith("java/nio/") && call.owner().endsWith("Buffer");
  }

  public static boolean changesArgument(MethodRef call, int index, TypeRef type) {
    if (USED_UP.contains(type.name)
        || (index == 0 && call.name().matches("drainTo|appendReplacement|appendTail"))) {
      return true;
    }
    if (call.owner().equals("java/util/Collections") || call.owner().equals("java/util/Arrays")) {
      return index == 0 && CHANGES_FIRST_ARGUMENT.matcher(call.name()).matches();
    }
    return (index == 2 && call.is("java/lang/System", "arraycopy"))
        || (type.isArray() && FILLS_ARRAY.matcher(call.name()).matches());
  }

  public static boolean returnsViewOfReceiver(MethodRef call) {
    return call.hasReceiver() && VIEW.matcher(call.name()).matches();
  }

  public static boolean returnsViewOfArgument(MethodRef call) {
    return !call.hasReceiver() && WRAPS_FIRST_ARGUMENT.matcher(call.name()).matches();
  }

  /** Returns whether the result is its first operand, or shows that operand's contents. */
  public static boolean returnsFirstOperand(MethodRef call) {
    return call.owner().startsWith("java/")
        && call.operandCount() > 0
        && (returnsViewOfReceiver(call)
            || returnsViewOfArgument(call)
            || call.name().startsWith("unmodifiable")
            || call.name().equals("requireNonNull")
            || (call.owner().equals("java/lang/StringBuilder")
                && call.descriptor().endsWith("Builder;")));
  }

  /** Returns whether it keeps none of its arguments, since it prints, compares or hashes them. */
  public static boolean onlyLooksAtArguments(MethodRef call) {
    return prints(call)
        || call.name().matches("(deepE|e)quals|(deepH|h)ash(Code)?|contains.*|(isN|nonN)ull");
  }

  static boolean prints(MethodRef call) {
    return PRINTING.contains(call.name());
  }

  static boolean sortsNaturally(MethodRef call) {
    return SORTING.contains(call.name()) && !call.descriptor().contains("Comparator");
  }
}
