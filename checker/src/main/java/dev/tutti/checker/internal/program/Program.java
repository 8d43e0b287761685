package dev.tutti.checker.internal.program;

import dev.tutti.checker.internal.ClassSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;

/** The classes under check, and how they relate. */
public final class Program {
  private final ClassFiles files;
  private final Links links;
  private final Set<String> ownClasses;
  private final Set<String> compiled;
  private final Set<String> ownRoots = new HashSet<>();
  private final List<ClassInfo> classes;
  private final Map<String, Set<String>> supertypes = new HashMap<>();
  private final Map<String, List<ClassInfo>> subtypes = new HashMap<>();
  private final Map<String, Set<String>> inheritedMarks = new HashMap<>();
  private final Map<String, List<ClassInfo>> addressable = new HashMap<>();
  private @Nullable List<Lambda> lambdas;
  private @Nullable MessageTypes messages;
  private @Nullable Assignments assignments;
  private @Nullable Callbacks callbacks;

  /** {@code compiled} are the classes of the model's compile, which may be others than its own. */
  public Program(Collection<String> ownClasses, Collection<String> compiled, ClassSource source) {
    this.files = new ClassFiles(source);
    this.links = new Links(source);
    this.ownClasses = Set.copyOf(ownClasses);
    this.compiled = new TreeSet<>(compiled);
    List<String> roots = Stream.concat(ownClasses.stream(), compiled.stream()).toList();
    roots.forEach(name -> ownRoots.add(ClassFiles.rootOf(name)));
    this.classes = files.closure(roots);
    for (ClassInfo type : classes) {
      for (String supertype : supertypes(type.name)) {
        subtypes.computeIfAbsent(supertype, unused -> new ArrayList<>()).add(type);
      }
    }
  }

  public List<ClassInfo> classes() {
    return classes;
  }

  public List<MethodInfo> methods() {
    return classes.stream().flatMap(type -> type.methods().stream()).toList();
  }

  public boolean isOwn(ClassInfo type) {
    return ownClasses.contains(type.name);
  }

  public boolean isCompiled(ClassInfo type) {
    return compiled.contains(type.name);
  }

  public Set<String> compiled() {
    return compiled;
  }

  /**
   * Returns false for a class that unread code may use: the rest of its library, or opaque code.
   */
  public boolean isSearched(ClassInfo type) {
    return files.searched.contains(type) && !files.usedByOpaqueCode.contains(type.name);
  }

  /** Returns whether it is likely to be compiled from the same sources as the own classes. */
  public boolean isOfOwnProject(ClassInfo type) {
    return ownRoots.contains(ClassFiles.rootOf(type.name)) && !isBundled(type.name);
  }

  /** Returns whether it is of a library within Tutti's jar, which never changes. */
  public static boolean isBundled(String name) {
    return name.startsWith(ClassFiles.BUNDLED_LIBRARIES);
  }

  public Set<String> mentionedBy(ClassInfo type) {
    return files.mentionedBy(type);
  }

  /**
   * Returns the classes that are not analysed, and may be part of a global event's work on nodes.
   */
  public List<String> opaqueUsersOfNodes() {
    Map<String, List<String>> opaque = new TreeMap<>(files.mentionsOfOpaque);
    opaque
        .values()
        .removeIf(
            names ->
                names.stream().noneMatch(name -> name.equals(Names.WORLD) || leadsToNodes(name)));
    return List.copyOf(opaque.keySet());
  }

  private boolean leadsToNodes(String name) {
    ClassInfo type = subtypes.containsKey(name) ? find(name) : null;
    return type != null
        && (isNode(name) || type.isInterface() || type.fields().stream().anyMatch(f -> f.isLink));
  }

  public SortedMap<String, Long> checksums() {
    return files.checksums;
  }

  /** Returns null for a class of the JDK, of Tutti's runtime, or that cannot be found. */
  public @Nullable ClassInfo find(String name) {
    return files.find(name);
  }

  public Links links() {
    return links;
  }

  public Assignments assignments() {
    if (assignments == null) {
      assignments = new Assignments(this);
    }
    return assignments;
  }

  public MessageTypes messages() {
    if (messages == null) {
      messages = new MessageTypes(this);
    }
    return messages;
  }

  public Callbacks callbacks() {
    if (callbacks == null) {
      callbacks = new Callbacks(this);
    }
    return callbacks;
  }

  /** Returns the type itself, then its superclasses, then its interfaces. */
  public Set<String> supertypes(String name) {
    Set<String> all = supertypes.get(name);
    if (all == null) {
      all = new LinkedHashSet<>(List.of(name));
      supertypes.put(name, all);
      for (String direct : directSupertypes(name)) {
        all.addAll(supertypes(direct));
      }
      all.add(Names.OBJECT);
    }
    return all;
  }

  private List<String> directSupertypes(String name) {
    List<String> direct = new ArrayList<>();
    ClassInfo type = find(name);
    Class<?> jdk = type == null ? JdkTypes.load(name) : null;
    if (type != null && type.node.superName != null) {
      direct.add(type.node.superName);
      direct.addAll(type.node.interfaces);
    } else if (jdk != null) {
      if (jdk.getSuperclass() != null) {
        direct.add(Type.getInternalName(jdk.getSuperclass()));
      }
      Stream.of(jdk.getInterfaces()).map(Type::getInternalName).forEach(direct::add);
    }
    return direct;
  }

  public boolean isSubtype(String name, String supertype) {
    return supertypes(name).contains(supertype);
  }

  /** Returns the type, if it is the program's, and all that extend or implement it. */
  public List<ClassInfo> subtypes(String name) {
    List<ClassInfo> known = subtypes.get(name);
    ClassInfo itself = known == null ? find(name) : null;
    return known != null ? known : itself != null ? List.of(itself) : List.of();
  }

  public boolean isNode(String name) {
    return inheritedMarks(name).contains("Node");
  }

  /** Returns whether it is a node class with a delay, so that any node may hold one. */
  public boolean isAddressable(String name) {
    return inheritedMarks(name).contains("delay");
  }

  /** Returns the addressable classes that are of a type. */
  public List<ClassInfo> addressable(String name) {
    return addressable.computeIfAbsent(
        name, unused -> subtypes(name).stream().filter(type -> isAddressable(type.name)).toList());
  }

  public boolean mayBeAddressable(String name) {
    return !addressable(name).isEmpty();
  }

  public boolean isOnlyAddressable(String name) {
    return mayBeAddressable(name)
        && find(name) != null
        && subtypes(name).stream().allMatch(type -> type.isAbstract() || isAddressable(type.name));
  }

  /** Returns whether it overrides a method of the JDK's, whose calls are not in sight. */
  public boolean mayBeCalledByJdk(MethodInfo method) {
    return !method.isStatic()
        && !method.isConstructor()
        && !method.isPrivate()
        && jdkDeclares(method.owner.name, method.name, true);
  }

  /** Returns whether a class inherits a method of this name from the JDK. */
  public boolean jdkDeclares(String className, String methodName, boolean countsObject) {
    return supertypes(className).stream()
        .filter(type -> countsObject || !(type.equals(Names.OBJECT) || JdkTypes.isInterface(type)))
        .anyMatch(type -> JdkTypes.declares(type, methodName));
  }

  public boolean isModel(String name) {
    return inheritedMarks(name).contains("Model");
  }

  public boolean hasHandlers(String name) {
    return inheritedMarks(name).contains("Handler");
  }

  public boolean isNodeCode(String name) {
    return inheritedMarks(name).contains("NodeCode");
  }

  /**
   * Returns whether only nodes have this type: a node class, or an interface that only they have.
   */
  public boolean isOnlyNodes(String name) {
    if (isNode(name) || !hasHandlers(name)) {
      return isNode(name);
    }
    List<ClassInfo> concrete = subtypes(name).stream().filter(type -> !type.isAbstract()).toList();
    return !concrete.isEmpty() && concrete.stream().allMatch(type -> isNode(type.name));
  }

  /** Returns whether this is an array, or a collection or a map of the JDK's. */
  public boolean isJdkContainer(TypeRef type) {
    return type.isArray()
        || (find(type.name) == null
            && (isSubtype(type.name, "java/lang/Iterable")
                || isSubtype(type.name, "java/util/Map")));
  }

  /** Returns whether a link can have this type. */
  public boolean mayBeNode(String name) {
    return name.equals(Names.OBJECT)
        || isNode(name)
        || hasHandlers(name)
        || subtypes(name).stream().anyMatch(type -> isNode(type.name));
  }

  private Set<String> inheritedMarks(String name) {
    Set<String> marks = inheritedMarks.get(name);
    if (marks != null) {
      return marks;
    }
    marks = new HashSet<>();
    for (String supertype : supertypes(name)) {
      ClassInfo type = find(supertype);
      if (type == null) {
        continue;
      }
      Stream.of("Node", "Model", "NodeCode").filter(type.marks::has).forEach(marks::add);
      if (type.marks.value("Node", "delay") instanceof String delay && !delay.isEmpty()) {
        marks.add("delay");
      }
      for (MethodInfo method : type.methods()) {
        if (method.marks.has("Handler")) {
          marks.add("Handler");
        } else if (method.marks.has("Global")) {
          marks.add("Model");
        }
      }
    }
    inheritedMarks.put(name, marks);
    return marks;
  }

  public @Nullable FieldInfo field(FieldInsnNode access) {
    for (String supertype : supertypes(access.owner)) {
      ClassInfo type = find(supertype);
      FieldInfo field = type == null ? null : type.declaredField(access.name);
      if (field != null) {
        return field;
      }
    }
    return null;
  }

  /** Returns what a call runs on an object of exactly this class, or null if that is not ours. */
  public @Nullable MethodInfo resolve(String className, MethodRef call) {
    MethodInfo best = null;
    for (MethodInfo method : declarations(className, call)) {
      if (call.isConstructor()) {
        return method.owner.name.equals(className) ? method : null;
      }
      if (!method.owner.isInterface() && !method.isAbstract()) {
        return method;
      }
      if (best == null
          || isSubtype(method.owner.name, best.owner.name)
          || (best.isAbstract() && !isSubtype(best.owner.name, method.owner.name))) {
        best = method;
      }
    }
    return best;
  }

  /** Returns the methods that a virtual call may run on any object of the given type. */
  public Set<MethodInfo> targets(String type, MethodRef call) {
    MethodInfo named = resolve(call.owner(), call);
    if (named != null && (named.isPrivate() || call.kind() != MethodRef.Kind.VIRTUAL)) {
      return Set.of(named);
    }
    Set<MethodInfo> targets = new LinkedHashSet<>();
    for (ClassInfo subtype : subtypes(type)) {
      MethodInfo target =
          isSubtype(subtype.name, call.owner()) ? resolve(subtype.name, call) : null;
      if (target != null && !target.isAbstract()) {
        targets.add(target);
      }
    }
    return targets;
  }

  /** Returns whether a call may run code that {@link #targets} does not list. */
  public boolean mayRunLambda(MethodRef call) {
    MethodInfo named = resolve(call.owner(), call);
    return named == null || (named.isAbstract() && named.owner.isInterface());
  }

  /** Returns the program's lambdas and method references. */
  public List<Lambda> lambdas() {
    if (lambdas == null) {
      lambdas =
          methods().stream()
              .flatMap(method -> method.sites().stream())
              .flatMap(site -> Stream.ofNullable(site.lambda))
              .toList();
    }
    return lambdas;
  }

  /** Returns those that a call may run. */
  public List<Lambda> lambdasFor(MethodRef call) {
    return lambdas().stream()
        .filter(lambda -> lambda.answers(call) && isSubtype(lambda.type, call.owner()))
        .toList();
  }

  /** Returns whether the method is a handler in this class or a supertype. */
  public boolean isHandler(String className, MethodRef call) {
    if (!call.descriptor().endsWith("V") || !hasHandlers(className)) {
      return false;
    }
    if (declarations(className, call).stream().anyMatch(method -> method.marks.has("Handler"))) {
      return true;
    }
    // An override of a generic handler has another descriptor, and a bridge that calls it.
    MethodInfo method = resolve(className, call);
    return method != null
        && !method.isBridge()
        && method.owner.methods().stream()
            .filter(bridge -> bridge.isBridge() && bridge.name.equals(call.name()))
            .filter(
                bridge ->
                    bridge.sites().stream()
                        .anyMatch(
                            s -> s.call != null && s.call.descriptor().equals(call.descriptor())))
            .anyMatch(bridge -> isHandler(className, bridge.ref()));
  }

  /** Returns every declaration of the method in a class and its supertypes, nearest first. */
  public List<MethodInfo> declarations(String className, MethodRef call) {
    String key = call.name() + call.descriptor();
    List<MethodInfo> found = new ArrayList<>(1);
    for (String supertype : supertypes(className)) {
      ClassInfo type = find(supertype);
      MethodInfo method = type == null ? null : type.declaredMethod(key);
      if (method != null) {
        found.add(method);
      }
    }
    return found;
  }
}
