package dev.tutti.runtime.internal.run;

import dev.tutti.annotations.internal.TimeText;
import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.internal.adaptive.LoadEstimate;
import dev.tutti.runtime.internal.adaptive.ParallelRounds;
import dev.tutti.runtime.internal.adaptive.Tuning;
import dev.tutti.runtime.internal.value.Fields;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** A model's command line. */
final class Arguments {
  private static final int MAX_THREADS = 4096;

  private final List<ModelOptions.Slot> params;
  private final List<String> given;
  private final Optional<Resumption> resumed;
  private final ParseResult parsed;
  private int ranks = 1;
  private int cores = Runtime.getRuntime().availableProcessors();

  /** Parses {@code arguments}, and sets the model's {@code @Param} fields. */
  Arguments(Object model, String[] arguments) {
    params = ModelOptions.of(model);
    given = List.of(arguments);
    ParseResult first = parse(given);
    boolean resumes =
        first.hasMatchedOption(CheckpointOptions.RESUME)
            && !first.isUsageHelpRequested()
            && !first.isVersionHelpRequested();
    resumed =
        resumes ? Optional.of(new Resumption(first, model.getClass(), params)) : Optional.empty();
    parsed = resumes ? parseSaved() : first;
    for (ModelOptions.Slot param : params) {
      OptionSpec matched = parsed.matchedOption(param.name());
      if (matched != null) {
        Fields.set(param.field(), param.holder(), matched.getValue());
      }
    }
  }

  /**
   * Returns the options in full: with {@code --resume}, the saved ones stand in its place. A rank
   * that parses these gets the same options, and reads no checkpoint.
   */
  List<String> words() {
    return resumed.map(Resumption::words).orElse(given);
  }

  private ParseResult parseSaved() {
    try {
      return parse(words());
    } catch (BadInputException e) {
      throw new BadInputException("--resume: the saved options no longer fit. " + e.getMessage());
    }
  }

  private ParseResult parse(List<String> words) {
    CommandSpec command = CommandSpec.create();
    command
        .usageMessage()
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .width(100)
        .longOptionsMaxWidth(34);
    command.parser().overwrittenOptionsAllowed(true);
    command.parser().expandAtFiles(false);
    command.interpolateVariables(false);
    params.forEach(param -> command.addOption(ModelOptions.option(param.field(), param.holder())));
    addCommonOptions(command);
    try {
      return new CommandLine(command).parseArgs(words.toArray(String[]::new));
    } catch (ParameterException e) {
      List<String> guesses =
          e instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
      throw new BadInputException(
          e.getMessage()
              + (guesses.isEmpty()
                  ? ". See --help."
                  : ". Did you mean " + String.join(" or ", guesses) + "?"));
    }
  }

  private static void addCommonOptions(CommandSpec command) {
    command
        .addOption(
            option("--threads", int.class, "N", "threads to use (default: the cores available)")
                .build())
        .addOption(time("--stop", "run what is before this time, such as 20ms"))
        .addOption(
            option("--seed", long.class, "N", "seed of every random stream (default: 1)").build())
        .addOption(
            option("--out", Path.class, "DIR", "folder for the results and report.html").build());
    ClusterOptions.addTo(command);
    OutputOptions.addTo(command);
    PlanOptions.addTo(command);
    CheckpointOptions.addTo(command);
    command
        .addOption(
            option(
                    "--kernel",
                    RunOptions.KernelChoice.class,
                    "adaptive|sequential",
                    "sequential is one plain event list (default: adaptive)")
                .build())
        .addOption(
            time("--cut-threshold", "cut the links at least this slow (default: the median delay)"))
        .addOption(
            option(
                    "--load-estimate",
                    LoadEstimate.class,
                    "time|events",
                    "what the scheduler takes for the cost of work (default: time)")
                .build())
        .addOption(
            option(
                    "--parallel-rounds",
                    ParallelRounds.class,
                    "auto|always",
                    "auto uses one thread while that is faster (default: auto)")
                .build())
        .addOption(
            option(
                    "--fixed-partition",
                    Path.class,
                    "FILE",
                    "for comparison: each node's part, which stays on one thread")
                .build())
        .addOption(
            option(
                    "--cost-trace",
                    Path.class,
                    "FILE",
                    "record each LP's cost in each round, on one thread")
                .build())
        .addOption(
            OptionSpec.builder("--help", "-h")
                .usageHelp(true)
                .description("print this help")
                .build())
        .addOption(
            OptionSpec.builder("--version")
                .versionHelp(true)
                .description("print Tutti's version")
                .build());
  }

  static OptionSpec.Builder option(String name, Class<?> type, String label, String help) {
    OptionSpec.Builder option =
        OptionSpec.builder(name).type(type).paramLabel(label).description(help);
    return ModelOptions.readAs(type, option);
  }

  static OptionSpec time(String name, String help) {
    return option(name, long.class, "TIME", help)
        .converters(ModelOptions.converter(TimeText::parse))
        .build();
  }

  /** Returns the text that {@code --help} or {@code --version} asks for. */
  Optional<String> requestedText(String command) {
    if (parsed.isUsageHelpRequested()) {
      CommandLine commandLine = parsed.commandSpec().commandLine();
      commandLine.setCommandName(command);
      return Optional.of(commandLine.getUsageMessage(CommandLine.Help.Ansi.OFF));
    }
    return parsed.isVersionHelpRequested()
        ? Optional.of("Tutti " + Version.NUMBER + System.lineSeparator())
        : Optional.empty();
  }

  ClusterOptions cluster() {
    return new ClusterOptions(parsed);
  }

  /** Says that this process is one of several ranks, and has this many cores to itself. */
  Arguments asOneOf(int ranks, int cores) {
    cluster().requireFitForRanks();
    this.ranks = ranks;
    this.cores = cores;
    return this;
  }

  /** Takes the words of the command that come before the options. */
  RunOptions options(List<String> program) {
    resumed.ifPresent(earlier -> earlier.requireSources(program));
    int threads = parsed.matchedOptionValue("--threads", cores);
    if (threads < 1 || threads > MAX_THREADS) {
      throw new BadInputException(
          "--threads must be from 1 to " + MAX_THREADS + ", not " + threads);
    }
    RunOptions.KernelChoice kernel =
        parsed.matchedOptionValue("--kernel", RunOptions.KernelChoice.ADAPTIVE);
    long seed = parsed.matchedOptionValue("--seed", 1L);
    OptionalLong stop = optionalTime("--stop");
    Map<String, @Nullable Object> asText = new LinkedHashMap<>();
    for (ModelOptions.Slot param : params) {
      asText.put(param.name().substring(2), ModelOptions.text(param.field(), param.holder()));
    }
    resumed.ifPresent(earlier -> earlier.restoreTexts(asText));
    asText.put("stop", stop.isPresent() ? TimeText.format(stop.getAsLong()) : null);
    asText.put("seed", seed);
    asText.put("kernel", kernel.name().toLowerCase(Locale.ROOT));
    Tuning tuning =
        new Tuning(
            threads,
            optionalTime("--cut-threshold"),
            parsed.matchedOptionValue("--load-estimate", LoadEstimate.TIME),
            parsed.matchedOptionValue("--parallel-rounds", ParallelRounds.AUTO),
            optionalPath("--fixed-partition").map(PartFile::read).orElse(List.of()),
            optionalPath("--cost-trace"));
    OutputOptions output = OutputOptions.of(parsed);
    List<String> command = Stream.concat(program.stream(), words().stream()).toList();
    Optional<Path> out = optionalPath("--out").or(output::temporaryFolder);
    CheckpointOptions checkpoints = CheckpointOptions.of(parsed, out, possibleNames(), resumed);
    return new RunOptions(
        kernel, ranks, tuning, stop, seed, out, output, checkpoints, program, command, asText);
  }

  /** Returns what may name a file or a class in the model's options, if checkpoints need that. */
  private List<String> possibleNames() {
    if (!parsed.hasMatchedOption(CheckpointOptions.FOLDER)) {
      return List.of();
    }
    Map<String, List<String>> values = OptionValues.of(parsed);
    return params.stream()
        .flatMap(param -> OptionValues.textsOf(param, values).stream())
        .flatMap(OptionValues::namesIn)
        .distinct()
        .toList();
  }

  PlanOptions planning() {
    return PlanOptions.of(parsed);
  }

  private Optional<Path> optionalPath(String name) {
    return Optional.ofNullable(parsed.<@Nullable Path>matchedOptionValue(name, null));
  }

  private OptionalLong optionalTime(String name) {
    return parsed.hasMatchedOption(name)
        ? OptionalLong.of(parsed.matchedOptionValue(name, 0L))
        : OptionalLong.empty();
  }
}
