package dev.tutti.runtime.internal.folder;

import dev.tutti.annotations.Model;
import dev.tutti.annotations.internal.TimeText;
import dev.tutti.runtime.internal.value.ValueText;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;

/** What decides a run's results: its model and code, its options, and the files that they name. */
public final class RunIdentity {
  private static final String MODEL = "model";
  private static final String CODE = "code";
  private static final String RESOLUTION = "resolution";
  private static final String FINEST = "1ps";
  private static final String FILE = "file ";
  private static final String FOLDER = "folder ";

  /** Ends the name of an option whose folders hold classes. Any other folder may be too large. */
  private static final String CLASS_PATH = "-path";

  /** Stands for what cannot be read twice, such as a pipe. It equals nothing. */
  private static final String UNKNOWN = "unknown";

  /** What may stand around a name within an option's value. */
  private static final Pattern SEPARATOR = Pattern.compile("[,:=]");

  private final Map<String, String> facts = new LinkedHashMap<>();
  private boolean resumed;

  public RunIdentity(Class<?> model, Map<String, @Nullable Object> options) {
    facts.put(MODEL, model.getName());
    if (!resolutionOf(model).equals(FINEST)) {
      facts.put(RESOLUTION, resolutionOf(model));
    }
    List<String> words = new ArrayList<>();
    List<String> paths = new ArrayList<>();
    options.forEach(
        (name, value) -> {
          if (value != null && !name.equals("kernel")) {
            facts.put("--" + name, ValueText.of(value));
            if (value instanceof String text) {
              words.add(text);
              SEPARATOR.splitAsStream(text).forEach(words::add);
              if (name.endsWith(CLASS_PATH)) {
                paths.add(text);
                SEPARATOR.splitAsStream(text).forEach(paths::add);
              }
            }
          }
        });
    try {
      facts.put(CODE, CodeDigest.of(model, words));
    } catch (IOException | URISyntaxException e) {
      facts.put(CODE, UNKNOWN);
    }
    words.stream().distinct().forEach(this::addIfFile);
    paths.stream().distinct().forEach(this::addIfFolder);
  }

  public static String resolutionOf(Class<?> model) {
    Model mark = model.getAnnotation(Model.class);
    return mark == null || mark.resolution().equals(FINEST)
        ? FINEST
        : TimeText.format(1, TimeText.parseResolution(mark.resolution()));
  }

  /** Takes the {@link #facts} of a run. */
  public static String resolutionIn(Map<String, String> facts) {
    return facts.getOrDefault(RESOLUTION, FINEST);
  }

  /** Takes on all that the run's first start had but its code, since files may have moved. */
  public void continueFrom(Map<String, String> first) {
    String code = facts.getOrDefault(CODE, UNKNOWN);
    facts.clear();
    facts.putAll(first);
    facts.put(CODE, code);
    resumed = true;
  }

  boolean isResumed() {
    return resumed;
  }

  private void addIfFile(String word) {
    File file = new File(word);
    if (file.exists() && !file.isDirectory()) {
      facts.put(FILE + word, file.isFile() ? checksum(file) : UNKNOWN);
    }
  }

  private void addIfFolder(String word) {
    if (!word.isEmpty() && new File(word).isDirectory()) {
      try {
        facts.put(FOLDER + word, CodeDigest.ofFolder(Path.of(word)));
      } catch (IOException | UncheckedIOException e) {
        facts.put(FOLDER + word, UNKNOWN);
      }
    }
  }

  private static String checksum(File file) {
    try (CheckedInputStream in = new CheckedInputStream(new FileInputStream(file), new CRC32C())) {
      long length = in.transferTo(OutputStream.nullOutputStream());
      return length + ":" + Long.toHexString(in.getChecksum().getValue());
    } catch (IOException e) {
      return UNKNOWN;
    }
  }

  public Map<String, String> facts() {
    return Collections.unmodifiableMap(facts);
  }

  /** Says how a run with the {@code earlier} facts differs from this one. */
  List<String> differences(Map<String, String> earlier) {
    if (!earlier.containsKey(MODEL)) {
      return List.of("its summary.json does not say which run made them");
    } else if (!earlier.get(MODEL).equals(facts.get(MODEL))) {
      return List.of("the model was " + earlier.get(MODEL) + ", and is now " + facts.get(MODEL));
    }
    Set<String> keys = new LinkedHashSet<>(facts.keySet());
    keys.addAll(earlier.keySet());
    List<String> differences = new ArrayList<>();
    for (String key : keys) {
      String then = earlier.get(key);
      String now = facts.get(key);
      if (key.startsWith("--")) {
        if (!Objects.equals(then, now)) {
          differences.add(key + " was " + shown(then) + ", and is now " + shown(now));
        }
      } else if (then != null && now != null && differs(key, then, now)) {
        String subject = key.equals(CODE) ? "the model's code" : "the " + key;
        differences.add(subject + (now.equals(UNKNOWN) ? " cannot be compared" : " has changed"));
      }
    }
    return differences;
  }

  /** A resumed run may go on with other code, and has the inputs that its start had. */
  private boolean differs(String key, String then, String now) {
    return resumed
        ? !key.equals(CODE) && !now.equals(then)
        : now.equals(UNKNOWN) || !now.equals(then);
  }

  private static String shown(@Nullable String value) {
    return value == null || value.isEmpty() ? "not given" : value;
  }
}
