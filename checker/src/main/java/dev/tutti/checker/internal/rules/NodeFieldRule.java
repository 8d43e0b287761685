package dev.tutti.checker.internal.rules;

import dev.tutti.checker.internal.Finding;
import dev.tutti.checker.internal.Tag;
import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A node's state holds other nodes only in {@code @Link} fields. A part's plain reference to a node
 * of its owner's class passes, since it may point back; the audit at start-up sees where it does.
 */
public final class NodeFieldRule {
  private static final List<String> CONTAINERS =
      List.of(
          "java/lang/Iterable",
          "java/util/Map",
          "java/util/Optional",
          "java/util/concurrent/atomic/AtomicReference");

  private final Program program;
  private final Findings findings;

  /** For each class, the node classes whose state may hold one. */
  private final Map<ClassInfo, Set<ClassInfo>> owners = new LinkedHashMap<>();

  public NodeFieldRule(Program program, Findings findings) {
    this.program = program;
    this.findings = findings;
  }

  public void check() {
    for (ClassInfo type : program.classes()) {
      if (program.isNode(type.name)) {
        own(type, type);
      }
    }
    owners.forEach((type, nodes) -> stateOf(type).forEach(field -> check(field, nodes)));
  }

  private void own(ClassInfo node, ClassInfo type) {
    if (!owners.computeIfAbsent(type, unused -> new LinkedHashSet<>()).add(node)) {
      return;
    }
    for (String supertype : program.supertypes(type.name)) {
      ClassInfo parent = program.find(supertype);
      if (parent != null && !parent.isInterface()) {
        own(node, parent);
      }
    }
    stateOf(type).forEach(field -> own(node, field.type));
  }

  private void own(ClassInfo node, TypeRef type) {
    if (program.find(type.name) != null) {
      for (ClassInfo part : program.subtypes(type.name)) {
        if (!program.isNode(part.name) && !program.isModel(part.name)) {
          own(node, part);
        }
      }
    }
    if (isContainer(type) || program.find(type.name) != null) {
      type.arguments.forEach(argument -> own(node, argument));
    }
  }

  private static List<FieldInfo> stateOf(ClassInfo type) {
    return type.fields().stream()
        .filter(field -> !field.isStatic() && !field.isLink && !field.isGlobal)
        .toList();
  }

  private void check(FieldInfo field, Set<ClassInfo> nodes) {
    TypeRef held = nodeTypeIn(field.type);
    if (held == null
        || findings.isWaived(Tag.UNLINKED_NODE, field)
        || !program.isOwn(field.owner)) {
      return;
    }
    if (held.equals(field.type) && mayPointBack(field, nodes)) {
      return;
    }
    findings.add(
        Tag.UNLINKED_NODE,
        true,
        new Finding.Location(field.owner.name, field.owner.sourceFile(), 0, "", field.name),
        "`"
            + field
            + "` holds "
            + (held.equals(field.type) ? "another node of type " + held : "nodes of type " + held)
            + " without @Link.",
        List.of(
            field.name.startsWith("this$")
                ? "An inner class holds its outer instance: make " + field.owner + " static."
                : "Mark it @Link(delay = \"...\"), and calls of its @Handler methods become events. Or keep the node's id instead."));
  }

  private boolean mayPointBack(FieldInfo field, Set<ClassInfo> nodes) {
    if (program.isNode(field.owner.name)) {
      return program
          .assignments()
          .always(field, assignment -> assignment.store().isThis(assignment.source()));
    }
    String type = field.type.name;
    // An inner class is made by its outer instance, whoever else could hold one.
    return field.name.startsWith("this$")
        || field.name.startsWith("val$")
        || nodes.stream()
            .anyMatch(
                node -> program.isSubtype(node.name, type) || program.isSubtype(type, node.name));
  }

  private @Nullable TypeRef nodeTypeIn(TypeRef type) {
    if (program.isOnlyNodes(type.name)) {
      return program.isOnlyAddressable(type.name) ? null : type;
    }
    for (TypeRef argument : isContainer(type) ? type.arguments : List.<TypeRef>of()) {
      TypeRef found = nodeTypeIn(argument);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private boolean isContainer(TypeRef type) {
    return type.isArray()
        || CONTAINERS.stream().anyMatch(kind -> program.isSubtype(type.name, kind));
  }
}
