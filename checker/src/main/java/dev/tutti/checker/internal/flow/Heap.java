package dev.tutti.checker.internal.flow;

import dev.tutti.checker.internal.program.Assignments;
import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.JdkTypes;
import dev.tutti.checker.internal.program.Lambda;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The objects, and what their fields and slots hold. An array or a collection has one slot, a map
 * two.
 */
final class Heap {
  /** The key of what a view, an iterator or the result of {@code Sim.after} stands for. */
  static final Object BACKING = new Object();

  private static final int DEEPEST = 4;

  /**
   * The depth of the object on which the analysis starts. If it is a node, it is the running one.
   */
  private static final int SELF = -1;

  private static final Set<String> PLAIN_SUPERCLASSES =
      Set.of(Names.OBJECT, "java/lang/Record", "java/lang/Enum");

  private final Analysis analysis;
  private final Program program;
  private final Map<List<?>, Obj> objects = new HashMap<>();

  /** What handlers have stored in objects that existed, which cannot be told apart any further. */
  private final Map<Object, Var> stored = new HashMap<>();

  Heap(Analysis analysis) {
    this.analysis = analysis;
    this.program = analysis.program;
  }

  @Nullable Obj own(TypeRef type) {
    return existing(Region.OWN, type, null, null, 0);
  }

  /** Returns an object of the node's, or the node itself, but no reference to another. */
  @Nullable Obj self(TypeRef type) {
    boolean mayBeNode = program.mayBeAddressable(type.name) && program.find(type.name) != null;
    return existing(Region.OWN, type, null, null, mayBeNode ? SELF : 0);
  }

  /** Returns an object that was there before, or null if there is nothing in it to follow. */
  @Nullable Obj existing(
      Region region,
      TypeRef type,
      @Nullable FieldInfo root,
      @Nullable FieldInfo holder,
      int depth) {
    if (JdkTypes.isInert(type.name)) {
      return null;
    }
    ClassInfo ours = program.find(type.name);
    if (ours != null && program.mayBeAddressable(type.name)) {
      return existingOrPeer(region, type, root, holder, Math.min(depth, DEEPEST));
    }
    if (ours != null && (ours.isEnum() || (region == Region.OWN && isOnlyModel(type.name)))) {
      return intern(Region.SHARED, type, ours.isEnum() ? null : holder, null, 0);
    }
    if (region == Region.LINK && !program.isJdkContainer(type) && !program.mayBeNode(type.name)) {
      return existing(Region.OWN, type, null, holder, depth);
    }
    boolean holderMatters =
        ours == null
            || ours.isInterface()
            || extendsJdkClass(type.name)
            || (region.isShared() && program.subtypes(type.name).size() > 1);
    return holderMatters
        ? intern(region, type, root, holder, Math.min(depth, DEEPEST))
        : intern(region, type, root, null, 0);
  }

  /** Takes a type that addressable nodes have. They are the same to all who hold them. */
  private Obj existingOrPeer(
      Region region,
      TypeRef type,
      @Nullable FieldInfo root,
      @Nullable FieldInfo holder,
      int depth) {
    if (region == Region.OWN && depth == SELF) {
      return intern(region, type, null, null, SELF);
    } else if (region == Region.OWN
        && depth == 0
        && holder != null
        && analysis.backPointers.mayBe(holder)) {
      analysis.backPointers.follow(holder);
      return intern(region, type, null, holder, 0);
    }
    FieldInfo via = root != null ? root : holder;
    if (region == Region.PEER || program.isOnlyAddressable(type.name)) {
      return peer(type, via);
    }
    Obj object = intern(region, type, root, holder, depth);
    if (region != Region.LINK && object.alternatives.isEmpty()) {
      object.alternatives =
          program.addressable(type.name).stream()
              .map(node -> peer(TypeRef.of(node.name), via))
              .toList();
    }
    return object;
  }

  private Obj peer(TypeRef type, @Nullable FieldInfo via) {
    return intern(Region.PEER, type, via, null, 0);
  }

  /** Returns the values as a message or a container holds them: the running node as any other. */
  private Var asReferences(Var values, @Nullable FieldInfo via) {
    if (!program.mayBeAddressable(Names.OBJECT)) {
      return values;
    }
    Var references = analysis.newVar();
    values.forEach(
        value ->
            references.add(
                value.region == Region.OWN && program.isOnlyAddressable(value.type.name)
                    ? peer(value.type, via)
                    : value));
    return references;
  }

  private Obj intern(
      Region region,
      TypeRef type,
      @Nullable FieldInfo root,
      @Nullable FieldInfo holder,
      int depth) {
    List<?> key = Arrays.asList(region, type, root, holder, depth);
    Obj object = objects.get(key);
    if (object == null) {
      object = new Obj(region, type);
      object.root = root;
      object.holder = holder;
      object.depth = depth;
      objects.put(key, object);
    }
    return object;
  }

  Obj existingLambda(Lambda lambda, Region region, @Nullable FieldInfo root) {
    return objects.computeIfAbsent(
        Arrays.asList(lambda, region, root),
        unused -> {
          Obj object = new Obj(region, TypeRef.of(lambda.type));
          object.lambda = lambda;
          object.root = root;
          object.exact = true;
          return object;
        });
  }

  /** Returns the object made at a site, or the one that {@code part} names if it makes several. */
  Obj made(Region region, Frame frame, Site site, TypeRef type, Object part) {
    Obj receiver = frame.receiver;
    Object maker = receiver == null || receiver.madeAt == null ? receiver : receiver.madeAt;
    return objects.computeIfAbsent(
        Arrays.asList(site, frame.callPath, maker, part),
        unused -> {
          Obj object = new Obj(region, type);
          object.madeAt = site;
          return object;
        });
  }

  Obj cloneOf(Obj original, Call call) {
    Obj source = original.clonedFrom != null ? original.clonedFrom : original;
    Obj copy = made(Region.FRESH, call.place.frame(), call.site, source.type, source);
    copy.clonedFrom = source;
    copy.exact = source.exact;
    return copy;
  }

  @Nullable Obj ofStatic(FieldInfo field) {
    if (field.type.isArray()
        && field.isFinal()
        && program.assignments().always(field, Assignments.Assignment::isEmptyArray)) {
      return null;
    }
    return existing(field.isGlobal ? Region.GLOBAL : Region.SHARED, field.type, field, field, 0);
  }

  /** Returns what reading the field may give. */
  Var read(Obj holder, FieldInfo field) {
    Var value = holder.contents.get(field);
    if (value != null) {
      return value;
    }
    value = analysis.newVar();
    holder.contents.put(field, value);
    if (field.isGlobal) {
      value.add(existing(Region.GLOBAL, field.type, field, field, 0));
    } else if (holder.clonedFrom != null) {
      if (Clones.inherits(program, holder, field)) {
        read(holder.clonedFrom, field).flowsTo(value);
      }
    } else if (holder.region == Region.OWN) {
      if (field.isLink) {
        value.add(existing(Region.LINK, field.type, field, field, 0));
      } else {
        readOwn(field, value);
      }
      storedIn(field).flowsTo(value);
    } else if (holder.existed()) {
      Region region = holder.region.isForeign() ? Region.FOREIGN : holder.region;
      value.add(existing(region, field.type, holder.root != null ? holder.root : field, field, 0));
    }
    return value;
  }

  /** A field that is only ever given a constant's value is that constant under another name. */
  private void readOwn(FieldInfo field, Var into) {
    Set<FieldInfo> aliases =
        JdkTypes.isInert(field.type.name) ? Set.of() : Origins.sharedAliases(program, field);
    for (FieldInfo alias : aliases) {
      boolean same = !field.type.isArray() && program.isSubtype(alias.type.name, field.type.name);
      into.add(
          existing(
              alias.isGlobal ? Region.GLOBAL : Region.SHARED,
              same ? alias.type : field.type,
              alias,
              alias,
              0));
    }
    if (aliases.isEmpty()) {
      into.add(existing(Region.OWN, field.type, null, field, 0));
    }
  }

  /**
   * Returns what stands for an enum's constants, which the JDK can produce from the class alone.
   */
  @Nullable Obj constantsOf(TypeRef type) {
    ClassInfo ours = program.find((type.isArray() ? type.argument(0) : type).name);
    return ours != null && ours.isEnum() ? own(type) : null;
  }

  void write(Obj holder, FieldInfo field, Var given) {
    BackPointers backPointers = analysis.backPointers;
    Var value = backPointers.holdsReferences(field) ? asReferences(given, field) : given;
    if (backPointers.mayBe(field)) {
      value.forEach(
          stored -> {
            if (stored.region == Region.PEER) {
              backPointers.disprove(field);
              storedIn(field).add(stored);
            }
          });
    }
    if (!holder.existed()) {
      value.flowsTo(read(holder, field));
    } else if (holder.region == Region.OWN) {
      value.flowsTo(storedIn(field));
    }
  }

  /** Returns what may come out of a container. */
  Var slot(Obj container, int index) {
    Var value = container.contents.get(index);
    if (value != null) {
      return value;
    }
    value = analysis.newVar();
    container.contents.put(index, value);
    if (container.clonedFrom != null) {
      if (Clones.inherits(program, container, null)) {
        slot(container.clonedFrom, index).flowsTo(value);
      }
    } else if (container.region.isShared() && JdkTypes.isStreamStage(container.type.name)) {
      // Each use of a collector makes a new result.
      value.add(own(container.type.argument(index)));
    } else if (container.existed() && container.lambda == null) {
      // A class of the program need not pass its type arguments on to the JDK's in order.
      TypeRef type =
          program.find(container.type.name) == null
              ? container.type.argument(index)
              : TypeRef.OBJECT;
      value.add(
          container.region == Region.LINK && holdsParts(container.type, index)
              ? existing(Region.OWN, type, null, container.holder, container.depth + 1)
              : existing(
                  container.region, type, container.root, container.holder, container.depth + 1));
      storedIn(container, index).flowsTo(value);
    }
    return value;
  }

  /** Returns whether the keys or the values of a map in a link field are the node's own. */
  private boolean holdsParts(TypeRef container, int index) {
    return program.isSubtype(container.name, "java/util/Map")
        && !leadsToNodes(container.argument(index))
        && (index == 0 || leadsToNodes(container.argument(0)));
  }

  private boolean leadsToNodes(TypeRef type) {
    ClassInfo ours = program.find(type.name);
    if (ours != null) {
      return ours.isInterface() ? program.hasHandlers(type.name) : program.isNode(type.name);
    }
    return program.isJdkContainer(type) && type.arguments.stream().anyMatch(this::leadsToNodes);
  }

  /** Puts values into a container. Those of others are left alone: writing there is an error. */
  void fill(Obj container, int index, Var given) {
    Var value = asReferences(given, container.holder);
    if (!container.existed()) {
      value.flowsTo(slot(container, index));
    } else if (container.region == Region.OWN || container.region == Region.LINK) {
      value.flowsTo(storedIn(container, index));
    }
  }

  Var backing(Obj view) {
    return view.contents.computeIfAbsent(BACKING, unused -> analysis.newVar());
  }

  private Var storedIn(Obj container, int index) {
    Object where = container.holder != null ? container.holder : container.type;
    return storedIn(List.of(container.region, where, container.depth, index));
  }

  private Var storedIn(Object key) {
    return stored.computeIfAbsent(key, unused -> analysis.newVar());
  }

  /** Returns the object as one of the given type, or null if it cannot be one. */
  @Nullable Obj cast(Obj object, TypeRef type) {
    TypeRef known = object.type;
    if (JdkTypes.isInert(type.name)) {
      return null;
    } else if (object.region == Region.DELAYED || type.name.equals(Names.OBJECT)) {
      return object;
    } else if (known.isArray() && type.isArray()) {
      return known.argument(0).isPrimitive() == type.argument(0).isPrimitive() ? object : null;
    } else if (program.isSubtype(known.name, type.name)) {
      return object;
    } else if (object.exact || !overlap(known.name, type.name)) {
      return null;
    } else if (!object.existed()
        || (object.region == Region.PEER && program.find(type.name) == null)) {
      return object;
    }
    boolean keepsArguments = program.find(type.name) == null && !type.isArray();
    return existing(
        object.region,
        keepsArguments ? known.renamed(type.name) : type,
        object.root,
        object.holder,
        object.depth);
  }

  private boolean overlap(String bound, String narrower) {
    return program.isSubtype(narrower, bound)
        || program.subtypes(narrower).stream()
            .anyMatch(type -> program.isSubtype(type.name, bound));
  }

  private boolean isOnlyModel(String name) {
    return program.isModel(name) && !program.isNode(name);
  }

  boolean extendsJdkClass(String name) {
    for (String supertype : program.supertypes(name)) {
      if (program.find(supertype) == null) {
        return !PLAIN_SUPERCLASSES.contains(supertype);
      }
    }
    return false;
  }
}
