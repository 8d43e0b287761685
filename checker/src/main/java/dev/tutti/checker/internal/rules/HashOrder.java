package dev.tutti.checker.internal.rules;

import dev.tutti.checker.internal.Tag;
import dev.tutti.checker.internal.flow.Obj;
import dev.tutti.checker.internal.flow.Origins;
import dev.tutti.checker.internal.flow.Place;
import dev.tutti.checker.internal.flow.Region;
import dev.tutti.checker.internal.flow.Var;
import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.JdkTypes;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Warns of walking a set or a map whose order differs from run to run. */
final class HashOrder {
  private static final Set<String> WALKS =
      Set.of(
          "iterator",
          "forEach",
          "stream",
          "toArray",
          "toString",
          "keySet",
          "values",
          "entrySet",
          "spliterator");
  private static final MethodRef HASH_CODE = MethodRef.virtual(Names.OBJECT, "hashCode", "()I");
  private static final Set<String> HASHED =
      Set.of(
          "java/util/HashMap",
          "java/util/HashSet",
          "java/util/Hashtable",
          "java/util/WeakHashMap",
          "java/util/concurrent/ConcurrentHashMap");
  private static final Pattern ORDER_FREE =
      Pattern.compile(
          "new TreeSet|(Int|Long)Stream\\.(sum|min|max)|\\w+\\.(sorted|count|\\w+Match|contains(All)?|size|isEmpty)");
  private static final String FIX =
      "Use a LinkedHashMap, LinkedHashSet, TreeMap or EnumMap, or sort first.";

  private final Program program;
  private final Consumer<Violation> violations;
  private final List<Runnable> atFinish = new ArrayList<>();

  HashOrder(Program program, Consumer<Violation> violations) {
    this.program = program;
    this.violations = violations;
  }

  void finish() {
    atFinish.forEach(Runnable::run);
  }

  void externalCallOn(Place place, Obj receiver, MethodRef call, Var keys) {
    if (call.name().equals("hashCode")
        && call.equals(place.site().call)
        && hashesByIdentity(receiver.type.name, new HashSet<>())) {
      warn(
          place,
          receiver,
          "uses the identity hash code of " + receiver.type + ", which differs from run to run",
          "Use an id, a name or an ordinal instead.");
    }
    if (!WALKS.contains(call.name()) || losesOrder(place.site())) {
      return;
    }
    Set<String> classes = new HashSet<>(List.of(receiver.type.name));
    String name =
        receiver.holder == null
            ? "an object of type " + receiver.type
            : "`" + receiver.holder.name + "`";
    for (MethodRef maker : Origins.makers(program, receiver)) {
      if (maker.isConstructor()) {
        classes.add(maker.owner());
      } else if (maker.owner().equals("java/util/stream/Collectors")) {
        classes.add("java/util/HashMap");
      } else if (maker.owner().matches("java/util/(Set|Map)")
          && maker.name().matches("of|ofEntries|copyOf")
          && !isOrderedByNodeId(receiver)) {
        warn(
            place,
            receiver,
            "walks " + name + ", and the order of " + maker + " differs from run to run",
            FIX);
      }
    }
    if (classes.contains("java/util/IdentityHashMap")) {
      warn(
          place,
          receiver,
          "walks " + name + " in the order of identity hashes, which differs from run to run",
          FIX);
    } else if (!Collections.disjoint(classes, HASHED)) {
      atFinish.add(
          () ->
              keys.objects().stream()
                  .filter(
                      key ->
                          key.region != Region.LINK
                              && hashesByIdentity(key.type.name, new HashSet<>()))
                  .findFirst()
                  .ifPresent(
                      key ->
                          warn(
                              place,
                              receiver,
                              "walks "
                                  + name
                                  + " in the order of the identity hashes of "
                                  + key.type
                                  + ", which differs from run to run",
                              FIX)));
    }
  }

  /** The links that stand in for a set of nodes, or for a map's keys, are put in that order. */
  private boolean isOrderedByNodeId(Obj container) {
    String key = container.type.argument(0).name;
    return container.region == Region.LINK && (program.isNode(key) || program.hasHandlers(key));
  }

  /** Returns whether what the call returns is only sorted, counted or searched. */
  private static boolean losesOrder(Site walk) {
    List<Site> uses =
        walk.method.sites().stream()
            .filter(
                site ->
                    IntStream.range(0, site.operandCount())
                        .anyMatch(i -> site.operand(i).contains(walk)))
            .toList();
    return !uses.isEmpty()
        && uses.stream()
            .allMatch(
                use ->
                    use.call != null
                        && (ORDER_FREE.matcher(use.call.toString()).matches()
                            || (use.call.name().matches("stream|filter|map.*|boxed")
                                && use.operand(0).size() == 1
                                && losesOrder(use))));
  }

  private boolean hashesByIdentity(String name, Set<String> seen) {
    ClassInfo type = program.find(name);
    if (type == null || !seen.add(name)) {
      return name.equals("[");
    }
    if (program.isSubtype(name, "java/lang/Record")) {
      MethodInfo own = program.resolve(name, HASH_CODE);
      boolean generated =
          own != null
              && own.sites().stream()
                  .anyMatch(site -> site.opcode() == org.objectweb.asm.Opcodes.INVOKEDYNAMIC);
      return generated
          && type.fields().stream()
              .anyMatch(
                  field ->
                      !field.isStatic()
                          && !field.isLink
                          && hashesByIdentity(field.type.name, seen));
    }
    if (program.isAddressable(name)) {
      return false;
    }
    boolean plain =
        type.isEnum() || program.supertypes(name).stream().allMatch(this::leavesHashAlone);
    return plain
        && (type.isEnum() || !type.isAbstract())
        && program.resolve(name, HASH_CODE) == null;
  }

  private boolean leavesHashAlone(String supertype) {
    Class<?> jdk = JdkTypes.load(supertype);
    return jdk == null || jdk == Object.class || jdk.isInterface();
  }

  private void warn(Place place, Obj receiver, String deed, String fix) {
    violations.accept(
        new Violation(
            Tag.NONDETERMINISM, false, place, deed, fix, Arrays.asList(receiver.holder), 0));
  }
}
