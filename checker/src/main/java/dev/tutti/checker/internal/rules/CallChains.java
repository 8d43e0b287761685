package dev.tutti.checker.internal.rules;

import dev.tutti.checker.internal.flow.Frame;
import dev.tutti.checker.internal.flow.JdkMethods;
import dev.tutti.checker.internal.flow.Place;
import dev.tutti.checker.internal.program.Lambda;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The shortest chain of calls from an entry point to each frame. */
final class CallChains {
  private static final int MOST_SHOWN = 12;

  private final Program program;

  /** The call that first reached each frame; none for an entry point. */
  private final Map<Frame, @Nullable Place> reachedFrom = new LinkedHashMap<>();

  /** The calls that lead to the entry points. */
  private final List<Site> before;

  CallChains(Program program, Set<Frame> entries, List<Site> before) {
    this.before = before;
    this.program = program;
    entries.forEach(entry -> reachedFrom.put(entry, null));
    for (ArrayDeque<Frame> open = new ArrayDeque<>(entries); !open.isEmpty(); ) {
      Frame caller = open.remove();
      for (Frame.Edge edge : caller.callees) {
        if (!reachedFrom.containsKey(edge.callee)) {
          reachedFrom.put(edge.callee, new Place(caller, edge.site));
          open.add(edge.callee);
        }
      }
    }
  }

  /** Returns the calls from an entry point on, and last the place itself. */
  List<Site> to(Place place) {
    List<Site> chain = new ArrayList<>(List.of(place.site()));
    for (Place call = reachedFrom.get(place.frame());
        call != null;
        call = reachedFrom.get(call.frame())) {
      if (!call.site().method.isBridge()) {
        chain.add(call.site());
      }
    }
    Collections.reverse(chain);
    chain.addAll(0, before);
    return chain;
  }

  /** Returns the first call on the way to a place that enters a method of another node. */
  @Nullable Site crossingTo(Place place) {
    Site crossing = null;
    Frame callee = place.frame();
    for (Place call = reachedFrom.get(callee); call != null; call = reachedFrom.get(callee)) {
      MethodRef used = call.site().used();
      if (callee.isOnPeer()
          && used != null
          && used.name().equals(callee.method.name)
          && !call.site().method.isBridge()) {
        crossing = call.site();
      }
      callee = call.frame();
    }
    return crossing;
  }

  /** Returns the nearest first. */
  Set<Frame> frames() {
    return reachedFrom.keySet();
  }

  /** Returns the last step in the user's own code, or else the last of all. */
  Site blame(List<Site> chain) {
    for (int i = chain.size() - 1; i >= 0; i--) {
      if (program.isOwn(chain.get(i).method.owner)) {
        return chain.get(i);
      }
    }
    return chain.get(chain.size() - 1);
  }

  static String describe(List<Site> chain) {
    List<String> steps = new ArrayList<>();
    for (int i = 0; i < chain.size(); i++) {
      Site site = chain.get(i);
      boolean leadsOn = i + 1 < chain.size() && !chain.get(i + 1).method.isInitializer();
      steps.add((leadsOn ? whatIsMade(site) : "") + site.method + " (" + site.location() + ")");
    }
    if (steps.size() > MOST_SHOWN) {
      steps.subList(MOST_SHOWN / 2, steps.size() - MOST_SHOWN / 2).clear();
      steps.add(MOST_SHOWN / 2, "...");
    }
    return "Call chain: " + String.join(" -> ", steps);
  }

  /** Tells a step that only makes the code of the next, to be run later, from one that calls it. */
  private static String whatIsMade(Site site) {
    Lambda lambda = site.lambda;
    // The analysis starts from a plain Runnable only if an alarm has it.
    if (site.calls(Names.ALARM, Names.CONSTRUCTOR)
        || site.calls(Names.SIM, "schedule")
        || (lambda != null && lambda.type.equals(JdkMethods.RUN.owner()))) {
      return "a timer's action, made in ";
    }
    return lambda != null ? "a callback, made in " : "";
  }
}
