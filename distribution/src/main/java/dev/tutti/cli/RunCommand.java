package dev.tutti.cli;

import dev.tutti.annotations.Param;
import dev.tutti.annotations.internal.OptionNames;
import dev.tutti.cli.sweep.Subject;
import dev.tutti.net.Scenario;
import dev.tutti.runtime.internal.ranks.Job;
import dev.tutti.runtime.internal.run.Launcher;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs the network scenario, or the model in the given sources. */
final class RunCommand implements Command {
  @Override
  public String name() {
    return "run";
  }

  @Override
  public List<Form> forms() {
    return List.of(
        new Form("[options]", "run a network scenario"),
        new Form("Model.java ... [options]", "compile a model and run it"));
  }

  @Override
  public void run(List<String> words) {
    RunArguments arguments = RunArguments.of(words);
    Class<?> model;
    List<String> localFlags = List.of();
    if (arguments.sources().isEmpty()) {
      model = Scenarios.choose(arguments);
    } else {
      String classes = System.getProperty(Subject.CLASSES_PROPERTY);
      CompiledSources compiled =
          classes == null
              ? CompiledSources.of(arguments.sources())
              : CompiledSources.in(Path.of(classes));
      Thread.currentThread().setContextClassLoader(compiled.loader());
      model = choose(compiled.models(), arguments);
      localFlags = List.of("-D" + Subject.CLASSES_PROPERTY + "=" + compiled.classes());
    }
    List<String> start = Stream.concat(Stream.of(name()), arguments.sources().stream()).toList();
    Job.Entry entry = new Job.Entry(Tutti.class.getName(), start, localFlags);
    // All that the model's generated Main does, but the help names this command.
    Launcher.main(model, arguments.sources(), entry, arguments.options().toArray(String[]::new));
  }

  static Class<?> choose(List<Class<?>> models, RunArguments arguments) {
    List<Class<?>> leaves =
        models.stream()
            .filter(model -> models.stream().filter(model::isAssignableFrom).count() == 1)
            .toList();
    if (leaves.size() > 1) {
      throw Refusal.badInput(
          "The sources hold several @Model classes: "
              + String.join(", ", leaves.stream().map(Class::getName).toList())
              + ". Give the sources of one.");
    }
    if (leaves.isEmpty() && !hasNetworkOption(arguments)) {
      throw Refusal.badInput(
          "There is no @Model class in "
              + String.join(", ", arguments.sources())
              + ". Mark one, or give a network option such as --transport to run the network"
              + " scenario with these classes.");
    }
    return leaves.isEmpty() ? Scenarios.choose(arguments) : leaves.get(0);
  }

  private static boolean hasNetworkOption(RunArguments arguments) {
    return Tutti.asksForHelp(arguments.options())
        || arguments.has("--resume")
        || Scenarios.hasProgramOption(arguments)
        || hasOptionOf(Scenario.class, arguments);
  }

  /** Looks into groups of options too. */
  private static boolean hasOptionOf(Class<?> type, RunArguments arguments) {
    return Stream.of(type.getDeclaredFields())
        .filter(field -> field.isAnnotationPresent(Param.class))
        .anyMatch(
            field ->
                arguments.has(OptionNames.of(field.getName()))
                    || hasOptionOf(field.getType(), arguments));
  }
}
