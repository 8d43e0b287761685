package dev.tutti.runtime.internal.options;

import dev.tutti.annotations.Param;
import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.internal.checkpoint.CheckpointFile;
import dev.tutti.runtime.internal.checkpoint.Header;
import dev.tutti.runtime.internal.checkpoint.InputFiles;
import dev.tutti.runtime.internal.checkpoint.Search;
import dev.tutti.runtime.internal.folder.RunIdentity;
import dev.tutti.runtime.internal.value.Fields;
import dev.tutti.runtime.internal.value.ValueText;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParseResult;

/** What {@code --resume} makes of a command line: the checkpoint, and the options to run with. */
public final class Resumption {
  private static final String OUT = "--out";
  private static final List<String> TUTTI_RUN = List.of("./tutti", "run");

  /** Giving one of these replaces them all, and what was said of the ranks. */
  private static final List<String> PLACEMENT = List.of("--mpi-ranks", "--mpi-hosts");

  private static final List<String> RANK_FIGURES = List.of("--rank-speeds", "--rank-bandwidths");

  public final CheckpointFile file;
  private final ParseResult given;
  private final Path place;
  private final Map<String, List<String>> values;

  /** Where the saved names of files lead now, for those that have moved. */
  private final Map<String, String> moved = new LinkedHashMap<>();

  /** The model's options that name such a file. */
  private final List<ModelOptions.Slot> relocated = new ArrayList<>();

  Resumption(ParseResult given, Class<?> model, List<ModelOptions.Slot> params) {
    this.given = given;
    place = given.matchedOptionValue(CheckpointOptions.RESUME, Path.of(""));
    file = Search.find(place, CheckpointOptions.foldersOf(given), model.getName());
    if (!origin().model().equals(model.getName())) {
      throw needsItsProgram("is of the model " + origin().model() + ", not " + model.getName());
    }
    String resolution = RunIdentity.resolutionIn(origin().identity());
    if (!resolution.equals(RunIdentity.resolutionOf(model))) {
      throw new BadInputException(
          "--resume: the run counted in ticks of %s, and the model's resolution is %s now. Set that back, or start a new run."
              .formatted(resolution, RunIdentity.resolutionOf(model)));
    }
    values = new LinkedHashMap<>(origin().options());
    Map<String, List<String>> changes = changes(params);
    params.forEach(this::keepDefault);
    try {
      relocate(params);
    } catch (InvalidPathException e) {
      throw new BadInputException("--resume: cannot use " + file.path + ": " + e.getMessage());
    }
    if (!Collections.disjoint(changes.keySet(), PLACEMENT)) {
      values.keySet().removeAll(PLACEMENT);
      values.keySet().removeAll(RANK_FIGURES);
    }
    values.putAll(changes);
  }

  Header.Origin origin() {
    return file.header.origin();
  }

  /** Returns the whole command line, without {@code --resume}. */
  List<String> words() {
    return OptionValues.words(values);
  }

  /** Returns the given options that may change, and refuses the others if they do. */
  private Map<String, List<String>> changes(List<ModelOptions.Slot> params) {
    Map<String, List<String>> changes = OptionValues.of(given);
    changes.remove(CheckpointOptions.RESUME);
    for (ModelOptions.Slot param : params) {
      boolean isTime = param.field().getAnnotation(Param.class).time();
      requireSame(param.name(), changes.remove(param.name()), isTime);
    }
    for (String name : List.of("--stop", "--seed", "--trace")) {
      requireSame(name, changes.remove(name), name.equals("--stop"));
    }
    for (String name : List.of(OUT, "--watch", "--watch-port")) {
      if (changes.containsKey(name) && !values.containsKey(OUT)) {
        throw new BadInputException(
            "--resume: the run had no --out, so it took no samples and cannot have "
                + name
                + " now. Leave that out, or start a new run.");
      }
    }
    return changes;
  }

  private void requireSame(String name, @Nullable List<String> texts, boolean isTime) {
    if (texts == null || texts.equals(values.get(name))) {
      return;
    }
    String saved = origin().identity().get(name);
    Object now = ModelOptions.text(given.matchedOption(name).<Object>getValue(), isTime);
    if (now == null || !ValueText.of(now).equals(saved)) {
      List<String> then = values.getOrDefault(name, Stream.ofNullable(saved).toList());
      throw new BadInputException(
          "--resume: "
              + name
              + " "
              + String.join(",", texts)
              + " would change the results, since it was "
              + (then.isEmpty() ? "not given" : String.join(",", then))
              + ". Leave it out, or start a new run.");
    }
  }

  /** An option that was not given keeps the default that it had, if the code has another now. */
  private void keepDefault(ModelOptions.Slot param) {
    String then = origin().identity().get(param.name());
    Object now = ModelOptions.text(param.field(), param.holder());
    if (then != null
        && !values.containsKey(param.name())
        && (now == null || !ValueText.of(now).equals(then))
        && OptionValues.readsBack(param, then)) {
      values.put(param.name(), List.of(then));
    }
  }

  /** Returns whether an option comes from the checkpoint, if at all, and not from the command. */
  boolean inherits(String option) {
    return !given.hasMatchedOption(option);
  }

  private void relocate(List<ModelOptions.Slot> params) {
    Path base = base();
    moved.putAll(InputFiles.relocate(file, base));
    for (ModelOptions.Slot param : params) {
      List<String> texts = OptionValues.textsOf(param, values);
      Class<?> type = param.field().getType();
      if (type == Path.class || type == File.class) {
        texts.stream()
            .filter(text -> !base.resolve(text).equals(Path.of(text)))
            .forEach(text -> moved.putIfAbsent(text, base.resolve(text).toString()));
      }
      List<String> now =
          texts.stream().map(text -> OptionValues.replaceNames(text, moved)).toList();
      if (!now.equals(texts)) {
        values.put(param.name(), now);
        relocated.add(param);
      }
    }
    values.computeIfPresent(OUT, (name, texts) -> under(base, texts));
    List<String> folders = under(base, savedFolders());
    values.put(
        CheckpointOptions.FOLDER, includesFolder(folders) ? folders : List.of(folder().toString()));
  }

  /** Returns what relative names start from: the run's working folder, unless all has moved. */
  private Path base() {
    Path then = Path.of(origin().workingFolder());
    Path here = Path.of("");
    boolean movedAlong =
        !includesFolder(under(then, savedFolders())) && includesFolder(savedFolders());
    return movedAlong
            || !Files.isDirectory(then)
            || Search.canonical(then).equals(Search.canonical(here))
        ? here
        : then;
  }

  private List<String> savedFolders() {
    return origin().options().getOrDefault(CheckpointOptions.FOLDER, List.of());
  }

  private static List<String> under(Path base, List<String> names) {
    return names.stream().map(name -> base.resolve(name).toString()).toList();
  }

  private boolean includesFolder(List<String> folders) {
    Path wanted = Search.canonical(folder());
    return folders.stream().anyMatch(name -> Search.canonical(Path.of(name)).equals(wanted));
  }

  private Path folder() {
    return Files.isDirectory(place)
        ? place
        : Objects.requireNonNullElse(place.getParent(), Path.of("."));
  }

  /** Returns where a path in the saved state leads now. */
  public String pathNow(String saved) {
    Path path = Path.of(saved);
    for (Map.Entry<String, String> move : moved.entrySet()) {
      if (Path.of(move.getKey()).equals(path)) {
        return move.getValue();
      }
    }
    List<String> then = origin().options().getOrDefault(OUT, List.of());
    List<String> now = values.getOrDefault(OUT, List.of());
    return then.isEmpty() || !path.startsWith(then.get(0))
        ? saved
        : Path.of(now.get(now.size() - 1))
            .resolve(Path.of(then.get(0)).relativize(path))
            .toString();
  }

  /** Tells the text options of a restored model where their files are now. */
  public void relocateTexts(List<ModelOptions.Slot> params) {
    for (ModelOptions.Slot param : params) {
      if (Fields.get(param.field(), param.holder()) instanceof String text) {
        Fields.set(param.field(), param.holder(), OptionValues.replaceNames(text, moved));
      }
    }
  }

  /** Gives the summary the options as the first start spelled them. */
  void restoreTexts(Map<String, @Nullable Object> asText) {
    for (ModelOptions.Slot param : relocated) {
      asText.put(param.name().substring(2), origin().identity().get(param.name()));
    }
  }

  /** A checkpoint holds no code, so its sources must be named again. */
  void requireSources(List<String> program) {
    List<String> then = origin().program();
    if (program.equals(TUTTI_RUN)
        && then.size() > program.size()
        && then.subList(0, program.size()).equals(program)) {
      throw needsItsProgram("is of a run with sources of its own");
    }
  }

  private BadInputException needsItsProgram(String fault) {
    return new BadInputException(
        "--resume: "
            + file.path
            + " "
            + fault
            + ". A checkpoint holds no code, so name that again, as from "
            + origin().workingFolder()
            + ":\n  "
            + command(origin().program(), place.toAbsolutePath()));
  }

  /** Returns the command that resumes from a folder, as a shell takes it. */
  public static String command(List<String> program, Path folder) {
    return Stream.concat(program.stream(), Stream.of(CheckpointOptions.RESUME, folder.toString()))
        .map(ShellWords::quote)
        .collect(Collectors.joining(" "));
  }
}
