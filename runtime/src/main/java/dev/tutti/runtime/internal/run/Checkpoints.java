package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.Time;
import dev.tutti.runtime.internal.checkpoint.Cadence;
import dev.tutti.runtime.internal.checkpoint.Header;
import dev.tutti.runtime.internal.checkpoint.InputFiles;
import dev.tutti.runtime.internal.checkpoint.ModelCode;
import dev.tutti.runtime.internal.checkpoint.Shelf;
import dev.tutti.runtime.internal.checkpoint.StateImage;
import dev.tutti.runtime.internal.cluster.Cluster;
import dev.tutti.runtime.internal.folder.KeptResults;
import dev.tutti.runtime.internal.folder.MismatchException;
import dev.tutti.runtime.internal.folder.RunIdentity;
import dev.tutti.runtime.internal.options.CheckpointOptions;
import dev.tutti.runtime.internal.options.ModelOptions;
import dev.tutti.runtime.internal.options.Resumption;
import dev.tutti.runtime.internal.options.Version;
import dev.tutti.runtime.internal.record.ResultFiles;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Writes a run's checkpoints at its pauses, and brings a resumed run to where its last one was. */
final class Checkpoints {
  private final Run run;
  private final CheckpointOptions options;
  private final Shelf shelf;
  private final InputFiles inputs;
  private final Header.Origin origin;
  private final RunState state;
  private final StateImage image;
  private final Cadence cadence;
  private final LongConsumer passed;
  private final boolean onRanks;
  private long stamp;

  /** Set until a replay gets there. */
  private Header.@Nullable Point replayTo;

  private Optional<KeptResults> keptResults = Optional.empty();

  /** The events and turns of global events up to the last checkpoint. */
  private long savedWork;

  private volatile @Nullable Saved latest;
  private volatile boolean busy;
  private boolean abandoned;

  private record Saved(Path place, long time) {}

  Checkpoints(Run run, RunIdentity identity, @Nullable Cluster cluster) {
    passed = cluster == null ? unused -> {} : cluster.ranks()::passCheckpoint;
    onRanks = cluster != null;
    this.run = run;
    options = run.options.checkpoints();
    shelf = new Shelf(options.run(), options.folders());
    if (options.resumed().isEmpty()) {
      shelf.requireOneFolder();
    }
    inputs = new InputFiles(options.words(), options.folders().get(0));
    ModelCode code = new ModelCode(run.model.getClass(), options.words());
    origin =
        new Header.Origin(
            options.run(),
            Version.NUMBER,
            run.model.getClass().getName(),
            run.options.program(),
            Path.of("").toAbsolutePath().toString(),
            options.saved(),
            inputs.names(),
            identity.facts(),
            code.checksum(),
            Runtime.version().feature());
    run.controls.preferPause();
    state = new RunState(run);
    image = new StateImage(code, state);
    cadence = new Cadence(options.every(), options.intervalNanos());
  }

  /** Returns whether the run has its state from a checkpoint, and so needs no set-up. */
  synchronized boolean restore() {
    Resumption resumed = options.resumed().orElse(null);
    if (resumed == null || abandoned) {
      return false;
    }
    Header.Point point = resumed.file.header.point();
    String time = Time.format(point.time());
    latest = new Saved(resumed.file.path, point.time());
    cadence.skipTo(point.time());
    passed.accept(resumed.file.header.writtenAt());
    // Also for what the initializers of classes print.
    run.recorder.mute(true);
    busy = true;
    try {
      requireSameCode(resumed.file.header);
      read(resumed);
    } catch (MismatchException e) {
      System.err.println(
          "note: cannot use the state in %s: %s. Replaying the run from its start to %s."
              .formatted(resumed.file.path, e.getMessage(), time));
      replayTo = point;
      keptResults = run.output.beginReplay(resumed.file.header.files());
      return false;
    } finally {
      busy = false;
    }
    System.err.println("note: resuming at " + time + " from " + resumed.file.path);
    run.recorder.mute(false);
    savedWork = run.work();
    cadence.restartClock();
    return true;
  }

  private void requireSameCode(Header header) {
    Header.Origin then = header.origin();
    if (!header.unsaved().isEmpty()) {
      throw new MismatchException("none was saved, since " + header.unsaved());
    } else if (!then.release().equals(origin.release())) {
      throw new MismatchException(
          "it is from Tutti " + then.release() + ", and this is Tutti " + origin.release());
    } else if (then.java() != origin.java()) {
      throw new MismatchException(
          "it is from Java " + then.java() + ", and this is Java " + origin.java());
    } else if (!then.code().equals(origin.code())) {
      throw new MismatchException("the classes of the model or of Tutti have changed");
    }
  }

  private void read(Resumption resumed) {
    ResultFiles.Reopening files = run.recorder.files.reopen(resumed.file.header.files());
    state.files = files.all();
    image.read(resumed.file, resumed::pathNow);
    resumed.relocateTexts(ModelOptions.of(run.model));
    files.cutBack();
  }

  /** Returns the time at which the kernel must pause next. */
  long nextPause() {
    return replayTo != null ? replayTo.time() : cadence.next();
  }

  /**
   * Takes a pause of the kernel.
   *
   * @param reached the time before which no event is left, or -1 if that is not known
   * @param goesOn whether the run has any more to do
   */
  void paused(long reached, boolean goesOn) {
    if (replayTo != null) {
      if (reached == replayTo.time() && (replayTo.globalsDue() || run.nextTurn() > reached)) {
        arrive(replayTo, goesOn);
      }
    } else if (goesOn && reached == cadence.next()) {
      // An idle stretch is passed in one step.
      cadence.skipTo(Math.max(reached, Math.min(run.kernel.nextTime(), run.nextTurn())));
      saveIfChanged(reached);
    } else if (goesOn && cadence.isDueByTheClock()) {
      saveIfChanged(-1);
    }
  }

  private void arrive(Header.Point point, boolean goesOn) {
    replayTo = null;
    run.recorder.mute(false);
    run.kernel.gather();
    String fingerprint = run.world.nodes.fingerprint();
    String time = Time.format(point.time());
    boolean hashedOtherwise = point.hashing() != Header.Point.HASHING;
    if (hashedOtherwise) {
      keptResults.ifPresent(kept -> kept.ignoreFingerprintsIf(this::mayHaveHashedAnew));
    }
    if (fingerprint.equals(point.fingerprint())) {
      System.err.println(
          "note: the replay has reached " + time + " with the checkpoint's fingerprint");
      keptResults.ifPresent(KeptResults::confirmFingerprint);
    } else if (hashedOtherwise && mayHaveHashedAnew()) {
      System.err.println(
          ("note: the replay has reached %s. The checkpoint's fingerprint cannot be compared, since"
                  + " this release hashes the model's messages in another way.")
              .formatted(time));
    } else {
      System.err.println(
          ("warning: the replay has reached %s with the fingerprint %s, but the checkpoint has"
                  + " %s. The model or Tutti behaves differently now, and all results are the new ones.")
              .formatted(time, fingerprint, point.fingerprint()));
      options.resumed().ifPresent(resumed -> Shelf.keep(resumed.file.path));
    }
    if (goesOn) {
      save(point.time());
    }
  }

  /** What other ranks have hashed is not known here. */
  private boolean mayHaveHashedAnew() {
    return onRanks || run.safety.sharing.hasHashedAnew();
  }

  private void saveIfChanged(long time) {
    if (run.work() != savedWork) {
      save(time);
    }
  }

  /** Saves a run that is told to end, unless its events were broken off. */
  void interrupted() {
    if (replayTo == null && !run.controls.isBrokenOff()) {
      save(-1);
    }
  }

  /** Takes the time that the kernel has reached, or -1. */
  private synchronized void save(long reached) {
    if (abandoned) {
      return;
    }
    busy = true;
    try {
      run.kernel.gather();
      run.output.openFolder();
      run.recorder.flush();
      long time = reached >= 0 ? reached : state.firstTimeToCome();
      Header.Point point =
          new Header.Point(
              time, run.nextTurn() == time, run.world.nodes.fingerprint(), Header.Point.HASHING);
      state.files = run.recorder.files.all();
      Header header = new Header(origin, point, nextStamp(), run.recorder.files.mark(), "");
      passed.accept(header.writtenAt());
      shelf.save(header, inputs, image).ifPresent(folder -> latest = new Saved(folder, time));
      savedWork = run.work();
      cadence.restartClock();
    } finally {
      busy = false;
    }
  }

  /** The time of writing also tells a run's checkpoints apart. */
  private long nextStamp() {
    stamp = Math.max(stamp + 1, Instant.now().toEpochMilli());
    return stamp;
  }

  /** Returns whether a checkpoint is being written or read. For any thread. */
  boolean isBusy() {
    return busy;
  }

  /** Comes before the closing events, whose work no checkpoint may hold. For any thread. */
  synchronized void end(Ending ending) {
    abandoned = true;
    run.recorder.mute(false);
    if (replayTo != null && !ending.isPartial()) {
      System.err.println(
          "warning: the replay has ended before "
              + Time.format(replayTo.time())
              + ", where the checkpoint was. The model or Tutti behaves differently now.");
    }
  }

  /** Says how to go on with an interrupted run. */
  String advice() {
    Saved saved = latest;
    return saved == null
        ? "The run could not pause, or no folder took its checkpoint, so it cannot be resumed."
        : "To go on from the checkpoint at "
            + Time.format(saved.time())
            + ": "
            + Resumption.command(origin.program(), saved.place());
  }
}
