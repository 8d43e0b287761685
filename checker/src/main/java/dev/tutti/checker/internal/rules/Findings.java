package dev.tutti.checker.internal.rules;

import dev.tutti.checker.internal.Finding;
import dev.tutti.checker.internal.Tag;
import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects findings: one for each line and tag, and none that is waived. */
public final class Findings {
  private final Program program;
  private final Map<String, Finding> byPlace = new HashMap<>();

  public Findings(Program program) {
    this.program = program;
  }

  /** Keeps the first finding of a line, so the most telling must come first. */
  void add(
      Tag tag, boolean isError, Finding.Location location, String problem, List<String> details) {
    StringBuilder message = new StringBuilder("[" + tag.label() + "] " + problem);
    details.forEach(detail -> message.append("\n  ").append(detail));
    String className = location.className();
    String folder = className.substring(0, className.lastIndexOf('/') + 1);
    String line =
        location.line() > 0
            ? Integer.toString(location.line())
            : String.join(".", className, location.method(), location.name());
    byPlace.putIfAbsent(
        String.join(
            " ", folder, location.sourceFile(), line, tag.name(), Boolean.toString(isError)),
        new Finding(tag, isError, location, message.toString()));
  }

  /** Adds an error that no waiver covers. */
  public void addFault(Finding fault) {
    byPlace.putIfAbsent(fault.message(), fault);
  }

  boolean isWaived(Tag tag, Site site) {
    return isWaived(tag, site.method);
  }

  /** Adds a warning of a copy that the site could tell from its original. */
  public void addCopiedIdentity(Site site, String deed, List<String> details) {
    if (!isWaived(Tag.COPIED_IDENTITY, site)) {
      add(
          Tag.COPIED_IDENTITY,
          false,
          site.location(),
          Wording.sentence(site.method, deed),
          details);
    }
  }

  boolean isWaived(Tag tag, MethodInfo method) {
    if (method.marks.waives(tag) || isWaived(tag, method.owner)) {
      return true;
    }
    // A lambda's body is a method of its own, which the waiver around it covers too.
    return method.isLambda()
        && method.owner.methods().stream()
            .flatMap(other -> other.sites().stream())
            .anyMatch(
                maker ->
                    maker.method != method
                        && maker.lambda != null
                        && maker.lambda.body.name().equals(method.name)
                        && isWaived(tag, maker));
  }

  boolean isWaived(Tag tag, @Nullable FieldInfo field) {
    return field != null && (field.marks.waives(tag) || isWaived(tag, field.owner));
  }

  private boolean isWaived(Tag tag, ClassInfo type) {
    int nesting = type.name.lastIndexOf('$');
    ClassInfo outer = nesting > 0 ? program.find(type.name.substring(0, nesting)) : null;
    return type.marks.waives(tag) || (outer != null && isWaived(tag, outer));
  }

  public List<Finding> sorted() {
    return byPlace.values().stream()
        .sorted(
            Comparator.comparing((Finding finding) -> finding.location().sourceFile())
                .thenComparingInt(finding -> finding.location().line())
                .thenComparing(Finding::message))
        .toList();
  }
}
