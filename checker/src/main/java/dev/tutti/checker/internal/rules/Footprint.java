package dev.tutti.checker.internal.rules;

import dev.tutti.checker.internal.Facts;
import dev.tutti.checker.internal.SharedClasses;
import dev.tutti.checker.internal.flow.Origins;
import dev.tutti.checker.internal.messages.Comparisons;
import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.Def;
import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.objectweb.asm.tree.FieldInsnNode;

/** The fields that handlers use. {@link Facts} says what each set holds. */
public final class Footprint {
  final Set<FieldInfo> writtenFields = new HashSet<>();
  final Set<FieldInfo> changedContents = new HashSet<>();
  final Set<FieldInfo> readStatics = new HashSet<>();
  final Set<FieldInfo> outsideReads = new HashSet<>();

  final Set<FieldInfo> backPointers = new HashSet<>();

  /** The calls that are events even if their receiver is the running node. */
  public final Set<Site> linkCalls = new LinkedHashSet<>();

  /** Where handlers use the identity of what may have come in a message. */
  public final Set<Comparisons.Comparison> comparisons = new LinkedHashSet<>();

  /** The methods that nodes run. */
  public final Set<MethodInfo> methods = new HashSet<>();

  /** The calls in them that may run a method at once, and so need not be events. */
  public final Set<Site> directCalls = new HashSet<>();

  Footprint() {}

  /** Returns whether handlers change what the field holds, under this name or another. */
  boolean changesContentsOf(Program program, FieldInfo holder) {
    Set<Def> made = Origins.behindViews(program, holder);
    made.removeIf(source -> !(source instanceof Site));
    return changedContents.stream()
        .anyMatch(
            changed ->
                changed == holder
                    || !Collections.disjoint(made, Origins.behindViews(program, changed)));
  }

  public Facts facts(
      Program program,
      SharedClasses sharedClasses,
      Set<String> quietEvents,
      Set<String> withoutBarriers) {
    backPointers.stream()
        .filter(field -> !field.isCaptured())
        .forEach(field -> sharedClasses.parts().add(Names.binary(field.owner.name)));
    return new Facts(
        keys(writtenFields),
        keys(changedContents),
        keys(readStatics),
        keys(outsideReads),
        backPointers.stream()
            .map(FieldInfo::exactKey)
            .collect(Collectors.toCollection(TreeSet::new)),
        sharedClasses,
        quietEvents,
        withoutBarriers,
        requesters(),
        keys(unreadFields(program)),
        program.compiled());
  }

  /** Looking into those would only have the run check a library that handlers never use. */
  private Set<FieldInfo> unreadFields(Program program) {
    Set<FieldInfo> unread = new HashSet<>();
    for (ClassInfo type : program.classes()) {
      if (program.isSearched(type) && !program.isSubtype(type.name, "java/lang/Record")) {
        type.fields().stream()
            .filter(field -> !field.isStatic() && !field.isLink && isOfLibrary(program, field))
            .forEach(unread::add);
      }
    }
    for (MethodInfo method : methods) {
      for (Site site : method.sites()) {
        if (site.instruction instanceof FieldInsnNode access) {
          unread.remove(program.field(access));
        }
      }
    }
    return unread;
  }

  private static boolean isOfLibrary(Program program, FieldInfo field) {
    ClassInfo type = program.find(field.type.name);
    return type != null && !program.isSearched(type) && program.isOfOwnProject(field.owner);
  }

  private Set<String> requesters() {
    Set<String> requesters = new TreeSet<>();
    for (MethodInfo method : methods) {
      for (Site site : method.sites()) {
        MethodRef used = site.used();
        if (used != null
            && (used.is(Names.SIM, "requestGlobal") || used.is(Names.SIM, "requestStop"))) {
          requesters.add(Names.binary(method.owner.name));
        }
      }
    }
    return requesters;
  }

  private static Set<String> keys(Set<FieldInfo> fields) {
    return fields.stream().map(FieldInfo::key).collect(Collectors.toCollection(TreeSet::new));
  }
}
