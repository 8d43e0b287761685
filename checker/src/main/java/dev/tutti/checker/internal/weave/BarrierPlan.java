package dev.tutti.checker.internal.weave;

import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.Hooks;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * Which classes get barriers, and which of their methods a global event is likely to run. A class
 * that neither knows of Tutti nor is used by one that does gets none, and so still runs without
 * Tutti on the class path.
 */
final class BarrierPlan {
  /** The classes that know of Tutti, and those of this compile that they use. */
  final Set<ClassInfo> classes = new LinkedHashSet<>();

  private final Program program;
  private final Set<MethodInfo> handlerCode;
  private final Set<MethodInfo> globalCode = new HashSet<>();
  private final ArrayDeque<MethodInfo> open = new ArrayDeque<>();

  BarrierPlan(Program program, Set<MethodInfo> handlerCode) {
    this.program = program;
    this.handlerCode = handlerCode;
    knowingOfTutti().forEach(this::include);
    while (!open.isEmpty()) {
      for (Site site : open.remove().sites()) {
        for (MethodInfo callee : callees(site)) {
          if (program.isCompiled(callee.owner)) {
            include(callee.owner);
            reach(callee);
          }
        }
      }
    }
    includeUsed();
  }

  /** Returns whether only handlers are known to run it. */
  boolean isOnlyForHandlers(MethodInfo method) {
    return handlerCode.contains(method) && !globalCode.contains(method);
  }

  boolean isForHandlers(MethodInfo method) {
    return handlerCode.contains(method);
  }

  /** Returns the code that a call or a lambda may run, unless it goes through the JDK's types. */
  Set<MethodInfo> callees(Site site) {
    MethodRef used = site.used();
    if (used == null || used.owner().startsWith("[") || program.find(used.owner()) == null) {
      return Set.of();
    }
    return site.isOnStandIn() ? Set.of() : program.targets(used.owner(), used);
  }

  private void include(ClassInfo type) {
    if (classes.add(type) && program.isCompiled(type)) {
      type.methods().stream().filter(method -> !isForHandlers(method)).forEach(this::reach);
      // The JDK may call what it inherits.
      program.supertypes(type.name).stream()
          .map(program::find)
          .filter(parent -> parent != null && program.isCompiled(parent))
          .forEach(this::include);
    }
  }

  /** Whatever class the model's code uses, a global event may come to call through the JDK. */
  private void includeUsed() {
    for (ArrayDeque<ClassInfo> next = new ArrayDeque<>(classes); !next.isEmpty(); ) {
      next.remove().methods().stream()
          .flatMap(method -> method.sites().stream())
          .flatMap(site -> Stream.ofNullable(ownerOfMember(site)))
          .filter(program.compiled()::contains)
          .flatMap(name -> program.supertypes(name).stream())
          .flatMap(name -> Stream.ofNullable(program.find(name)))
          .filter(type -> program.isCompiled(type) && classes.add(type))
          .forEach(next::add);
    }
  }

  /** A class literal does not count, as it may name a program that runs without Tutti. */
  private static @Nullable String ownerOfMember(Site site) {
    MethodRef used = site.used();
    return site.instruction instanceof FieldInsnNode field
        ? field.owner
        : used != null ? used.owner() : null;
  }

  private void reach(MethodInfo method) {
    // A global event may only send to a handler.
    if (!program.isHandler(method.owner.name, method.ref()) && globalCode.add(method)) {
      open.add(method);
    }
  }

  private Set<ClassInfo> knowingOfTutti() {
    Set<ClassInfo> knowing = new LinkedHashSet<>();
    Map<String, List<ClassInfo>> mentioners = new HashMap<>();
    for (ClassInfo type : program.classes()) {
      for (String name : program.mentionedBy(type)) {
        mentioners.computeIfAbsent(name, unused -> new ArrayList<>()).add(type);
        if ((name.startsWith(Names.RUNTIME) || name.startsWith("dev/tutti/annotations/"))
            && !name.equals(Hooks.BARRIERS)
            && !Hooks.WITH_BARRIERS.equals("L" + name + ";")) {
          knowing.add(type);
        }
      }
      if (type.fields().stream().anyMatch(field -> field.isLink)) {
        knowing.add(type);
      }
    }
    for (ArrayDeque<ClassInfo> next = new ArrayDeque<>(knowing); !next.isEmpty(); ) {
      mentioners.getOrDefault(next.remove().name, List.of()).stream()
          .filter(knowing::add)
          .forEach(next::add);
    }
    return knowing;
  }
}
