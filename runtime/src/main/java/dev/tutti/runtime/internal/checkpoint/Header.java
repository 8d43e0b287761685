package dev.tutti.runtime.internal.checkpoint;

import dev.tutti.runtime.internal.folder.FileMark;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * All that is needed to repeat a run up to a checkpoint. Every later release must read it, so its
 * components, which are the keys of its JSON, keep their names.
 *
 * @param writtenAt in milliseconds since 1970
 * @param files the result files that the run had asked for
 * @param unsaved why there is no state, or empty
 */
public record Header(
    Origin origin, Point point, long writtenAt, List<FileMark> files, String unsaved) {

  public Header {
    Objects.requireNonNull(origin, "origin");
    Objects.requireNonNull(point, "point");
    Objects.requireNonNull(unsaved, "unsaved");
    files = List.copyOf(files);
  }

  /**
   * What stays the same from one checkpoint of a process to the next.
   *
   * @param run is drawn when a run starts, and kept when it is resumed
   * @param program the words of the command before the options
   * @param options each option that was given, with its values
   * @param inputs the names of the stored files, as the options spell them
   * @param identity as in {@code summary.json}
   * @param code a checksum of the model's classes and Tutti's
   * @param java the JDK's feature release
   */
  public record Origin(
      String run,
      String release,
      String model,
      List<String> program,
      String workingFolder,
      Map<String, List<String>> options,
      List<String> inputs,
      Map<String, String> identity,
      String code,
      int java) {

    public Origin {
      Stream.of(run, release, model, workingFolder, code).forEach(Objects::requireNonNull);
      program = List.copyOf(program);
      inputs = List.copyOf(inputs);
      options.values().forEach(values -> values.forEach(Objects::requireNonNull));
      identity.values().forEach(Objects::requireNonNull);
    }
  }

  /**
   * A moment that any kernel can pause at: the nodes' events before {@code time} have run, and no
   * others.
   *
   * @param globalsDue whether the sample or the global events at {@code time} are still to come
   * @param hashing the way in which messages went into the fingerprint
   */
  public record Point(long time, boolean globalsDue, String fingerprint, int hashing) {
    /** Raise this when messages are hashed in another way. The first release wrote no number. */
    public static final int HASHING = 1;

    public Point {
      Objects.requireNonNull(fingerprint, "fingerprint");
    }
  }

  Header withoutState(String reason) {
    return new Header(origin, point, writtenAt, files, reason);
  }
}
