package dev.tutti.runtime.internal.safety;

import dev.tutti.checker.internal.Checker;
import dev.tutti.checker.internal.Facts;
import dev.tutti.checker.internal.Finding;
import dev.tutti.checker.internal.Report;
import dev.tutti.checker.internal.Stamp;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.topology.GeneratedCode;
import dev.tutti.runtime.internal.value.Fields;
import dev.tutti.runtime.internal.value.LoadedClasses;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** What is known of a model's code: from its stamp if that holds, or else from a check made now. */
final class Verdict {
  private static final List<String> TUTTIS_OWN =
      List.of("dev.tutti.runtime.", "dev.tutti.internal.shaded.");

  /** By model, then by the classes that were checked with it. */
  private static final ClassValue<Map<Set<Class<?>>, Verdict>> KNOWN =
      new ClassValue<>() {
        @Override
        protected Map<Set<Class<?>>, Verdict> computeValue(Class<?> model) {
          return new ConcurrentHashMap<>();
        }
      };

  final Facts facts;
  final List<String> errors;
  final ReadStatics statics;
  private final Set<String> covered;
  private final Map<Class<?>, Shape> shapes = new ConcurrentHashMap<>();

  private Verdict(Facts facts, List<String> errors, Set<String> covered, LoadedClasses classes) {
    this.facts = facts;
    this.errors = errors;
    this.covered = covered;
    this.statics = new ReadStatics(facts.readStatics(), covered, classes);
  }

  /** Tells {@code onCheck} the reason, if it has to run a check that a compile could have saved. */
  static Verdict of(Class<?> model, List<Class<?>> extras, Consumer<String> onCheck) {
    Set<String> compiled =
        extras.isEmpty() ? Set.of() : of(model, List.of(), onCheck).facts.compiled();
    return KNOWN
        .get(model)
        .computeIfAbsent(
            Set.copyOf(extras),
            unused -> {
              if (extras.isEmpty()) {
                return fromStamp(model, onCheck);
              }
              extras.stream()
                  .filter(extra -> isInFolder(model) && isInFolder(extra))
                  .findFirst()
                  .ifPresent(
                      extra ->
                          onCheck.accept(extra.getName() + " was not compiled with the model"));
              return checkWith(compiled, model, extras);
            });
  }

  /** Tells the user's classes from a library's, which the user cannot compile along with them. */
  private static boolean isInFolder(Class<?> type) {
    URL classFile = type.getResource("/" + LoadedClasses.internalName(type) + ".class");
    return classFile != null && classFile.getProtocol().equals("file");
  }

  private static Verdict fromStamp(Class<?> model, Consumer<String> onCheck) {
    LoadedClasses classes = new LoadedClasses(List.of(model));
    String resource = Stamp.resourceOf(model.getName());
    byte[] bytes = classes.resource(resource);
    if (bytes == null) {
      // Without -d, javac drops a resource's folders.
      bytes = classes.resource(resource.substring(resource.lastIndexOf('/') + 1));
    }
    String text = bytes == null ? "" : new String(bytes, StandardCharsets.UTF_8);
    if (text.startsWith(Stamp.FAILED)) {
      return new Verdict(
          Facts.NONE, List.of(text.substring(Stamp.FAILED.length())), Set.of(), classes);
    }
    Optional<Stamp> stamp = Stamp.parse(text);
    if (stamp.isEmpty()) {
      onCheck.accept(
          bytes == null
              ? "the compiler left no record of a check"
              : "its last compile failed, or was by another version of Tutti");
      return check(Set.of(), model, List.of());
    }
    Set<String> covered = new HashSet<>();
    for (Map.Entry<String, Long> checked : stamp.get().checksums().entrySet()) {
      // A class that only the compiler had cannot run.
      byte[] classFile = classes.read(checked.getKey());
      if (classFile != null) {
        if (Stamp.checksum(classFile) != checked.getValue()) {
          onCheck.accept(
              checked.getKey().replace('/', '.') + " has changed since the model was compiled");
          return checkWith(stamp.get().facts().compiled(), model, List.of());
        }
        covered.add(checked.getKey());
      }
    }
    return new Verdict(stamp.get().facts(), List.of(), covered, classes);
  }

  /**
   * The model may find the rest of its compile by reflection, so that is checked too. A fault there
   * may as well be another model's, and stops this one only once its code or its nodes lead to it.
   */
  private static Verdict checkWith(Set<String> compiled, Class<?> model, List<Class<?>> extras) {
    try {
      Verdict whole = check(compiled, model, extras);
      if (whole.errors.isEmpty() || compiled.isEmpty()) {
        return whole;
      }
    } catch (SimulationException outdated) {
      // The narrower check says so again, if the class is this model's.
    }
    return check(Set.of(), model, extras);
  }

  private static Verdict check(Set<String> compiled, Class<?> model, List<Class<?>> extras) {
    List<Class<?>> roots = new ArrayList<>(List.of(model));
    roots.addAll(extras);
    LoadedClasses classes = new LoadedClasses(roots);
    List<String> names = roots.stream().map(LoadedClasses::internalName).toList();
    Report report = Checker.checkAgain(names, compiled, classes);
    List<String> errors = new ArrayList<>();
    for (Finding finding : report.findings()) {
      if (finding.isError()) {
        errors.add(finding.location() + ": " + finding.message());
      }
    }
    for (String name : names) {
      if (classes.read(name) == null) {
        errors.add(
            name.replace('/', '.') + " cannot be checked: its loader has no class file for it.");
      }
    }
    for (String name : report.weaving().missing()) {
      Class<?> type = classes.load(name).orElse(null);
      if (errors.isEmpty() && type != null && isInFolder(type)) {
        throw GeneratedCode.unwoven(type);
      }
    }
    // Handlers may make parts of classes that no audit has met.
    for (String name : report.checksums().keySet()) {
      classes.load(name).ifPresent(GeneratedCode::requireCurrent);
    }
    Set<String> covered = new HashSet<>(report.checksums().keySet());
    covered.addAll(names);
    return new Verdict(report.facts(), errors, covered, classes);
  }

  boolean covers(Class<?> type) {
    return type.isArray()
        || Fields.isJdk(type)
        || covered.contains(LoadedClasses.internalName(type))
        || Proxy.isProxyClass(type)
        || TUTTIS_OWN.stream().anyMatch(type.getName()::startsWith);
  }

  Shape shapeOf(Class<?> type) {
    return shapes.computeIfAbsent(type, unused -> new Shape(type, facts));
  }
}
