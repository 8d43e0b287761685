package dev.tutti.cli;

import dev.tutti.cli.sweep.Subject;
import dev.tutti.cli.sweep.Sweep;
import dev.tutti.cli.sweep.SweepArguments;
import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.SimulationException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Runs a model for every combination of option values and seeds. */
final class SweepCommand implements Command {
  private static final String HELP =
      """
      Usage: tutti sweep [Model.java ...] --vary NAME=A,B ... --out DIR [options]
      Runs every combination of values and seeds that is not done yet, and writes sweep.csv and
      sweep.html.

        --vary NAME=A,B,C  the values of the option --NAME. For values that hold commas, repeat
                             --vary with the same NAME: each then gives one whole value.
        --seeds LIST       the seeds, as in 1-5 or 1,4,10-12 (default: 1)
        --out DIR          folder for the table, the page and the runs
        --jobs N           runs at once (default: as many as keep the cores busy)
        --dry-run          check the options and list the runs, but write nothing
        --overwrite        replace results in DIR that this sweep did not write
        -h, --help         print this help

      Every other option goes to each run. 'tutti run [Model.java ...] --help' lists them.

      Example:
        tutti sweep --vary load=0.3,0.5 --vary transport=dctcp,cubic --seeds 1-5 --stop 2ms --out loads
      """;

  @Override
  public String name() {
    return "sweep";
  }

  @Override
  public List<Form> forms() {
    return List.of(
        new Form("[Model.java ...] options", "run every combination of values and seeds"));
  }

  @Override
  public void run(List<String> words) {
    if (Tutti.asksForHelp(words)) {
      System.out.print(HELP);
      return;
    }
    try {
      SweepArguments arguments = SweepArguments.parse(words);
      RunArguments run = RunArguments.of(arguments.others());
      boolean complete = new Sweep(arguments, run.options(), subject(run, arguments)).run();
      if (!complete) {
        throw Refusal.explained();
      }
      // The model's classes were loaded to check its options, and may have started threads.
      System.exit(0);
    } catch (BadInputException e) {
      throw Refusal.badInput(String.valueOf(e.getMessage()));
    } catch (SimulationException | UncheckedIOException e) {
      throw Refusal.failure(e);
    }
  }

  private static Subject subject(RunArguments run, SweepArguments arguments) {
    List<String> options = new ArrayList<>(run.options());
    arguments.varied().keySet().forEach(name -> options.add("--" + name));
    RunArguments all = new RunArguments(run.sources(), options);
    if (run.sources().isEmpty()) {
      return new Subject(Scenarios.choose(all), List.of(), Optional.empty(), ScratchFolder::create);
    }
    CompiledSources compiled = CompiledSources.of(run.sources());
    Thread.currentThread().setContextClassLoader(compiled.loader());
    Class<?> model = RunCommand.choose(compiled.models(), all);
    return new Subject(
        model, run.sources(), Optional.of(compiled.classes()), ScratchFolder::create);
  }
}
