package dev.tutti.checker.internal.messages;

import dev.tutti.checker.internal.program.Def;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.objectweb.asm.tree.FieldInsnNode;

/** The uses of the identity of an array or a collection that may have come in a message. */
final class ContainerComparisons {
  final Map<Site, TypeRef> found = new LinkedHashMap<>();

  private final Program program;
  private final Set<String> kindsSent;

  ContainerComparisons(Program program) {
    this.program = program;
    this.kindsSent =
        program.messages().containers().stream()
            .map(ContainerComparisons::kindOf)
            .collect(Collectors.toSet());
  }

  /** Takes a site that compares or hashes its operands, one of which has this type. */
  void add(Site site, TypeRef type) {
    if (program.isJdkContainer(type)
        && kindsSent.contains(kindOf(type))
        && !isWithinOneMessage(site)
        && IntStream.range(0, site.operandCount()).anyMatch(i -> mayBeReceived(site, i))) {
      found.putIfAbsent(site, type);
    }
  }

  /** A copy keeps what a message holds twice. */
  private boolean isWithinOneMessage(Site site) {
    return isHandler(site.method)
        && IntStream.range(0, site.operandCount())
            .allMatch(i -> site.origins(i).stream().allMatch(Def.Parameter.class::isInstance));
  }

  private boolean mayBeReceived(Site site, int operand) {
    return site.origins(operand).stream().anyMatch(this::readsMessage)
        || program.assignments().sourcesOf(site, operand).stream()
            .anyMatch(
                each -> each.source() instanceof Def.Parameter && isHandler(each.store().method));
  }

  private boolean readsMessage(Def value) {
    if (!(value instanceof Site read)) {
      return false;
    }
    String owner =
        read.instruction instanceof FieldInsnNode field
            ? field.owner
            : read.call != null ? read.call.owner() : "";
    return read.operandCount() > 0
        && !owner.isEmpty()
        && program.messages().classes().contains(program.find(owner));
  }

  private boolean isHandler(MethodInfo method) {
    return program.isHandler(method.owner.name, method.ref());
  }

  private static String kindOf(TypeRef container) {
    return container.isArray() ? container.toString() : container.name;
  }
}
