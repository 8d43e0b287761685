package dev.tutti.checker.internal;

import dev.tutti.checker.internal.flow.Effort;
import dev.tutti.checker.internal.messages.Construction;
import dev.tutti.checker.internal.messages.Sharing;
import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import dev.tutti.checker.internal.rules.DirectCallRule;
import dev.tutti.checker.internal.rules.Findings;
import dev.tutti.checker.internal.rules.Footprint;
import dev.tutti.checker.internal.rules.HandlerRules;
import dev.tutti.checker.internal.rules.NodeFieldRule;
import dev.tutti.checker.internal.rules.OpenTypes;
import dev.tutti.checker.internal.rules.QuietEvents;
import dev.tutti.checker.internal.weave.AddressableNodes;
import dev.tutti.checker.internal.weave.EventBarriers;
import dev.tutti.checker.internal.weave.ReferenceUses;
import dev.tutti.checker.internal.weave.Weaving;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The way in. */
public final class Checker {
  /** For one attempt. The network library takes about a twentieth of these. */
  private static final long STEPS = 2_000_000;

  private static final int LAST_ATTEMPT_TIMES = 10;
  private static final int MOST_NAMED = 5;

  private Checker() {}

  /**
   * Checks the given classes, and all that they refer to.
   *
   * @param ownClasses internal names. A fault in any other class is reported at the last call that
   *     leads to it from one of these, if there is one.
   */
  public static Report check(Collection<String> ownClasses, ClassSource source) {
    return check(ownClasses, source, STEPS);
  }

  /** Does the same with another number of steps for each attempt. */
  public static Report check(Collection<String> ownClasses, ClassSource source, long steps) {
    return check(ownClasses, ownClasses, source, steps);
  }

  /**
   * Checks at run time.
   *
   * @param compiled the classes that were compiled with the model, which it may find by reflection
   */
  public static Report checkAgain(
      Collection<String> ownClasses, Collection<String> compiled, ClassSource source) {
    return check(ownClasses, compiled, source, STEPS);
  }

  private static Report check(
      Collection<String> ownClasses, Collection<String> compiled, ClassSource source, long steps) {
    String first = ownClasses.stream().sorted().findFirst().orElse("");
    try {
      return analyse(new Program(ownClasses, compiled, source), steps, first);
    } catch (OutOfMemoryError full) {
      return unchecked(
          first,
          "The safety check ran out of memory",
          "Give it more, as with -J-Xmx4g for javac or -Xmx4g for a run");
    } catch (RuntimeException | StackOverflowError | LinkageError failure) {
      String where =
          Stream.of(failure.getStackTrace()).findFirst().map(frame -> " at " + frame).orElse("");
      return unchecked(
          first,
          "The safety check could not finish: " + failure + where,
          "Delete the class files and compile again. If that does not help, report it as a bug in Tutti");
    }
  }

  /**
   * Telling callers apart can take cubic time, as when methods that call each other from many
   * places build a tree. So each attempt that runs out of steps is followed by a coarser one.
   */
  private static Report analyse(Program program, long steps, String firstClass) {
    Effort fine = new Effort(steps, type -> false);
    Optional<Report> report = attempt(program, fine, steps);
    if (report.isPresent()) {
      return report.get();
    }
    Set<String> tangled =
        fine.busiest().stream().map(Checker::packageOf).collect(Collectors.toSet());
    Effort mixed = new Effort(steps, type -> tangled.contains(packageOf(type)));
    Effort coarse = new Effort(steps * LAST_ATTEMPT_TIMES, type -> true);
    return attempt(program, mixed, steps)
        .or(() -> attempt(program, coarse, steps))
        .orElseGet(() -> tooTangled(program, coarse, steps * LAST_ATTEMPT_TIMES, firstClass));
  }

  private static Optional<Report> attempt(Program program, Effort effort, long stepsForEvents) {
    Findings findings = new Findings(program);
    Construction construction = new Construction(program);
    Footprint footprint;
    try {
      footprint = new HandlerRules(program, construction, effort, findings).check();
    } catch (Effort.Spent spent) {
      return Optional.empty();
    }
    new NodeFieldRule(program, findings).check();
    new DirectCallRule(program, findings).check();
    new OpenTypes(program, findings).check();
    Sharing sharing = new Sharing(program, construction, footprint.comparisons);
    sharing.warn(findings::addCopiedIdentity);
    Set<String> quiet = QuietEvents.of(program, new Effort(stepsForEvents, effort::mergesCallers));
    Weaving weaving = new Weaving();
    new AddressableNodes(program, weaving).weave(footprint.methods, findings::addFault);
    new ReferenceUses(program, weaving).weave(footprint.linkCalls);
    SharedClasses shared = sharing.classes();
    Map<Site, Integer> moves = sharing.moves(shared, footprint.methods, footprint.directCalls);
    Set<String> withoutBarriers =
        new EventBarriers(program, weaving, footprint.methods, moves).weave();
    return Optional.of(
        new Report(
            findings.sorted(),
            footprint.facts(program, shared, quiet, withoutBarriers),
            program.checksums(),
            weaving));
  }

  private static String packageOf(ClassInfo type) {
    return type.name.substring(0, type.name.lastIndexOf('/') + 1);
  }

  private static Report tooTangled(Program program, Effort effort, long steps, String firstClass) {
    List<ClassInfo> busiest = effort.busiest().stream().limit(MOST_NAMED).toList();
    return unchecked(
        busiest.stream()
            .filter(program::isOwn)
            .map(type -> type.name)
            .findFirst()
            .orElse(firstClass),
        String.format(
            Locale.ROOT,
            "The safety check gave up after %,d steps, most of them in %s",
            steps,
            busiest.stream()
                .map(type -> Names.binary(type.name))
                .collect(Collectors.joining(", "))),
        "Use that code only in global events; or vouch for it with @Waive(opaque = true) on its"
            + " class or package, or on a class of yours that makes all the calls to it");
  }

  /** What could not be checked must not pass. */
  private static Report unchecked(String className, String problem, String fix) {
    Finding finding =
        new Finding(
            Tag.CANNOT_CHECK,
            true,
            new Finding.Location(className, Names.simple(className) + ".class", 0, "", ""),
            Tag.CANNOT_CHECK.message(problem, fix));
    return new Report(List.of(finding), Facts.NONE, new TreeMap<>(), new Weaving());
  }
}
