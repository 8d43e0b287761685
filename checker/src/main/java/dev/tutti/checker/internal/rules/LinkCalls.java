package dev.tutti.checker.internal.rules;

import dev.tutti.checker.internal.Tag;
import dev.tutti.checker.internal.flow.BackPointers;
import dev.tutti.checker.internal.flow.Obj;
import dev.tutti.checker.internal.flow.Place;
import dev.tutti.checker.internal.flow.Region;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds the calls on references to addressable nodes. Such a reference is a link even if it leads
 * to the running node, which the object alone cannot show, so those calls are marked in the code.
 */
final class LinkCalls {
  private final Program program;
  private final Map<Site, Place> onReferences = new LinkedHashMap<>();
  private final Map<Site, Set<Obj>> onOwnNode = new HashMap<>();

  LinkCalls(Program program) {
    this.program = program;
  }

  void add(Place place, Obj target) {
    if (!program.mayBeAddressable(target.type.name)) {
      return;
    } else if (target.region == Region.PEER || target.region == Region.LINK) {
      onReferences.putIfAbsent(place.site(), place);
    } else if (target.region == Region.OWN && program.isAddressable(target.type.name)) {
      onOwnNode.computeIfAbsent(place.site(), unused -> new HashSet<>()).add(target);
    }
  }

  /** Returns the calls to mark, and warns of those that also serve the node's own {@code this}. */
  Set<Site> finish(BackPointers backPointers, Consumer<Violation> violations) {
    Set<Site> marked = new LinkedHashSet<>();
    onReferences.forEach(
        (site, place) -> {
          boolean mixed =
              onOwnNode.getOrDefault(site, Set.of()).stream()
                  .anyMatch(own -> !backPointers.isDisproved(own.holder));
          if (!mixed) {
            marked.add(site);
          } else if (!site.calls(Names.SIM, "at")) {
            boolean isLink = !isOnThis(site);
            violations.accept(warning(place, isLink));
            if (isLink) {
              marked.add(site);
            }
          }
        });
    return marked;
  }

  private static boolean isOnThis(Site site) {
    int operand = site.calls(Names.SIM, "after") ? 1 : 0;
    return operand < site.operandCount() && site.origins(operand).stream().allMatch(site::isThis);
  }

  private static Violation warning(Place place, boolean isLink) {
    return new Violation(
        Tag.DIRECT_HANDLER_CALL,
        false,
        place,
        "calls a handler on what is sometimes its own `this`, and sometimes a reference to any node. "
            + (isLink
                ? "The call is always an event, with the node's delay"
                : "On the running node the call has no delay, even if it came through a reference"),
        "Write the two calls apart, or give the time with Sim.at(time, target).",
        List.of(),
        0);
  }
}
