package dev.tutti.runtime.internal.checkpoint;

import dev.tutti.checker.internal.ClassBytes;
import dev.tutti.checker.internal.GeneratedNames;
import dev.tutti.checker.internal.Stamp;
import dev.tutti.runtime.Simulation;
import dev.tutti.runtime.internal.state.ModelClasses;
import dev.tutti.runtime.internal.value.Hashing;
import dev.tutti.runtime.internal.value.LoadedClasses;
import it.unimi.dsi.fastutil.Hash;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** The classes that a model's code or its options name, and those that these name in turn. */
public final class ModelCode {
  private static final String RUNTIME = "dev.tutti.runtime.";
  private static final Pattern JDK = Pattern.compile("(javax?|jdk|sun)\\..*");

  /** Tutti's classes that are part of a run's state, with the classes nested in them. */
  private static final Pattern RUNTIME_DATA =
      Pattern.compile(
          Pattern.quote(RUNTIME)
              + "(\\w+|internal\\.(value\\.\\w+|cluster\\.LateRequest|safety\\.CallSites"
              + "|event\\.(FarEvents|GlobalRequest|JdkRandom|LinkProxy|Node(Random|State)|PendingParts|Route|Timer\\w+)"
              + "|plan\\.Hints"
              + "|record\\.(ExactSum|NoteLog|Parcel|Samples|TableData|TableKey)"
              + "|run\\.(Agenda|RunState|RunWorld|SampleTimes)"
              + "|topology\\.(Addresses|LinkGraph|LinkMirrors|LinkValues|Nodes|Wiring)))(\\$.+)?");

  /** The collections and the formats that Tutti brings along. */
  private static final Pattern LIBRARY_DATA =
      Pattern.compile(
          Pattern.quote(Hash.class.getPackageName())
              + "\\.(?!io\\.).+|"
              + Pattern.quote(CSVFormat.class.getPackageName())
              + "\\.(CSVFormat|\\w+Mode)");

  private static final long RUNTIME_CHECKSUM =
      walk(
          new LoadedClasses(List.of(Simulation.class)),
          List.of(Simulation.class.getName()),
          name -> name.startsWith(RUNTIME),
          new HashSet<>());

  final ClassLoader loader;
  private final List<Class<?>> roots = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private final ModelClasses modelClasses;
  private final long checksum;

  /** Must be made on the thread whose context loader has the classes that the words name. */
  public ModelCode(Class<?> model, List<String> words) {
    loader = loaderFor(model);
    roots.add(model);
    words.forEach(word -> named(word, loader).ifPresent(roots::add));
    modelClasses = new ModelClasses(roots);
    checksum =
        walk(
            new LoadedClasses(roots),
            roots.stream().map(Class::getName).toList(),
            name -> !JDK.matcher(name).matches() && !ModelClasses.isTool(name),
            names);
  }

  /** Returns the loader that has the model, and the user's classes that an option may name. */
  public static ClassLoader loaderFor(Class<?> model) {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return context != null && named(model.getName(), context).equals(Optional.of(model))
        ? context
        : model.getClassLoader();
  }

  private static Optional<Class<?>> named(String name, ClassLoader loader) {
    try {
      return Optional.of(Class.forName(name, false, loader));
    } catch (ClassNotFoundException | LinkageError e) {
      // Users write a nested class as Outer.Inner.
      return name.contains(".")
          ? named(name.replaceFirst("\\.([^.]*)$", "\\$$1"), loader)
          : Optional.empty();
    }
  }

  /** Adds to {@code found} what the first classes lead to, and returns a checksum of their code. */
  private static long walk(
      LoadedClasses classes, List<String> first, Predicate<String> follows, Set<String> found) {
    long[] sum = {0};
    LoadedClasses.search(
        first,
        name -> {
          byte[] bytes =
              follows.test(name) && found.add(name) ? classes.read(name.replace('.', '/')) : null;
          if (bytes == null) {
            return List.of();
          }
          sum[0] += Hashing.mix(Stamp.checksum(bytes));
          // No code names what the processor makes for a class.
          return Stream.concat(
                  ClassBytes.mentionedBy(ClassBytes.reader(bytes)).stream()
                      .map(each -> each.replace('/', '.')),
                  Stream.of(GeneratedNames.dispatcher(name)))
              .toList();
        });
    return sum[0];
  }

  /** Differs whenever the model's code or Tutti's does. */
  public String checksum() {
    return HexFormat.of().toHexDigits(Hashing.fold(RUNTIME_CHECKSUM, checksum));
  }

  /** Returns whether a checkpoint may name a class that is not the JDK's. */
  boolean allows(Class<?> type) {
    String name = type.getName();
    return names.contains(name)
        || RUNTIME_DATA.matcher(name).matches()
        || LIBRARY_DATA.matcher(name).matches();
  }

  /** Returns the classes whose static fields are part of the state by now. */
  List<Class<?>> initialized() {
    return modelClasses.initialized(roots);
  }
}
