package dev.tutti.runtime.internal.options;

import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.Time;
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
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** A model's command line. */
public final class Arguments {
  private static final int MAX_THREADS = 4096;

  private final List<ModelOptions.Slot> params;
  private final List<String> given;
  private final Optional<Resumption> resumed;
  private final OptionTable table;
  private final ParseResult parsed;
  private int ranks = 1;
  private int cores = Runtime.getRuntime().availableProcessors();

  /** Parses {@code arguments}, and sets the model's {@code @Param} fields. */
  public Arguments(Object model, String[] arguments) {
    params = ModelOptions.of(model);
    given = List.of(arguments);
    table = new OptionTable(params);
    ParseResult first = parse(table, given);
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
  public List<String> words() {
    return resumed.map(Resumption::words).orElse(given);
  }

  private ParseResult parseSaved() {
    try {
      return parse(new OptionTable(params), words());
    } catch (BadInputException e) {
      throw new BadInputException("--resume: the saved options no longer fit. " + e.getMessage());
    }
  }

  private static ParseResult parse(OptionTable table, List<String> words) {
    try {
      return table.parse(words);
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

  /** Returns the text that {@code --help} or {@code --version} asks for. */
  public Optional<String> requestedText(String command) {
    if (parsed.isUsageHelpRequested()) {
      return Optional.of(table.help(command));
    }
    return parsed.isVersionHelpRequested()
        ? Optional.of("Tutti " + Version.NUMBER + System.lineSeparator())
        : Optional.empty();
  }

  public ClusterOptions cluster() {
    return new ClusterOptions(parsed);
  }

  /** Says that this process is one of several ranks, and has this many cores to itself. */
  public Arguments asOneOf(int ranks, int cores) {
    cluster().requireFitForRanks();
    this.ranks = ranks;
    this.cores = cores;
    return this;
  }

  /** Takes the words of the command that come before the options. */
  public RunOptions options(List<String> program) {
    resumed.ifPresent(earlier -> earlier.requireSources(program));
    int threads = parsed.matchedOptionValue("--threads", cores);
    if (threads < 1 || threads > MAX_THREADS) {
      throw new BadInputException(
          "--threads must be from 1 to " + MAX_THREADS + ", not " + threads);
    }
    RunOptions.KernelChoice kernel = KernelOptions.choice(parsed);
    long seed = parsed.matchedOptionValue("--seed", 1L);
    OptionalLong stop = OptionTypes.givenTime(parsed, "--stop");
    Map<String, @Nullable Object> asText = new LinkedHashMap<>();
    for (ModelOptions.Slot param : params) {
      asText.put(param.name().substring(2), ModelOptions.text(param.field(), param.holder()));
    }
    resumed.ifPresent(earlier -> earlier.restoreTexts(asText));
    asText.put("stop", stop.isPresent() ? Time.format(stop.getAsLong()) : null);
    asText.put("seed", seed);
    asText.put("kernel", kernel.name().toLowerCase(Locale.ROOT));
    Tuning tuning = KernelOptions.tuning(parsed, threads);
    OutputOptions output = OutputOptions.of(parsed);
    List<String> command = Stream.concat(program.stream(), words().stream()).toList();
    Optional<Path> out = OptionTypes.givenPath(parsed, "--out").or(output::temporaryFolder);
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

  public PlanOptions planning(int ranks) {
    return PlanOptions.of(
        parsed, ranks, option -> resumed.filter(earlier -> earlier.inherits(option)).isPresent());
  }
}
