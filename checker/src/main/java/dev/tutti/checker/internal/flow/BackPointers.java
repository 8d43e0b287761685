package dev.tutti.checker.internal.flow;

import dev.tutti.checker.internal.program.Assignments;
import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.Program;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells a part's pointer to its own node from a reference to any node, where the class is
 * addressable and so the type cannot. The audit sees that the former holds no other node.
 */
public final class BackPointers {
  private final Program program;
  private final Map<FieldInfo, Boolean> byDeclaration = new HashMap<>();
  private final Set<FieldInfo> followed = new HashSet<>();
  private final Set<FieldInfo> givenPeers = new HashSet<>();

  BackPointers(Program program) {
    this.program = program;
  }

  /** Returns the fields through which the analysed code has reached its own node, and no other. */
  public Set<FieldInfo> all() {
    Set<FieldInfo> all = new HashSet<>(followed);
    all.removeAll(givenPeers);
    return all;
  }

  /** Returns whether the field looked like one, until the code stored a reference in it. */
  public boolean isDisproved(@Nullable FieldInfo field) {
    return givenPeers.contains(field);
  }

  void follow(FieldInfo field) {
    followed.add(field);
  }

  void disprove(FieldInfo field) {
    givenPeers.add(field);
  }

  boolean mayBe(FieldInfo field) {
    return byDeclaration.computeIfAbsent(field, this::judge);
  }

  /** Returns whether even the running node is held there as any other is. */
  boolean holdsReferences(FieldInfo field) {
    return program.mayBeAddressable(field.type.name)
        && !field.isCaptured()
        && !mayBe(field)
        && (program.find(field.type.name) != null || isOfMessage(field));
  }

  private boolean judge(FieldInfo field) {
    String type = field.type.name;
    if (field.isLink || !program.mayBeAddressable(type) || program.find(type) == null) {
      return false;
    } else if (field.isCaptured()) {
      List<Assignments.Assignment> sources = program.assignments().sourcesOf(field);
      return !sources.isEmpty() && sources.stream().allMatch(BackPointers::isThis);
    } else if (program.isNode(field.owner.name) && program.isOnlyAddressable(type)) {
      return program.assignments().always(field, BackPointers::isThis);
    }
    return !isOfMessage(field);
  }

  private boolean isOfMessage(FieldInfo field) {
    return program.messages().classes().contains(field.owner);
  }

  private static boolean isThis(Assignments.Assignment assignment) {
    return assignment.store().isThis(assignment.source());
  }
}
