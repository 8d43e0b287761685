package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.ResultFile;
import dev.tutti.runtime.internal.folder.FileMark;
import dev.tutti.runtime.internal.folder.KeptResults;
import dev.tutti.runtime.internal.record.Recorder;
import dev.tutti.runtime.internal.trace.NodeChoice;
import dev.tutti.runtime.internal.trace.Tracer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides when a run's rows, files and live summary go out. */
final class RunOutput {
  private final Recorder recorder;
  private final @Nullable Publisher publisher;
  private final Optional<NodeChoice> traced;
  final @Nullable Tracer tracer;
  private final @Nullable ResultFile traceFile;
  private long flushedAt = System.nanoTime();

  /** How long printing and writing have kept the nodes waiting. */
  long nanos;

  RunOutput(Recorder recorder, @Nullable Publisher publisher, Optional<NodeChoice> traced) {
    this.recorder = recorder;
    this.publisher = publisher;
    this.traced = traced;
    tracer = traced.map(Tracer::new).orElse(null);
    traceFile = traced.flatMap(nodes -> recorder.files.create(Tracer.FILE)).orElse(null);
  }

  /** Comes after set-up, before the first event. */
  void begin(int nodeCount) {
    recorder.expectTables();
    if (traceFile != null) {
      traceFile.write(Tracer.HEADER);
    } else if (tracer != null) {
      recorder.print(Tracer.HEADER.getBytes(StandardCharsets.UTF_8));
    }
    missingNode(nodeCount)
        .ifPresent(
            text -> System.err.println("warning: " + text + ", unless more are added later"));
  }

  void release() {
    long began = System.nanoTime();
    recorder.release(Long.MAX_VALUE);
    nanos += System.nanoTime() - began;
  }

  /** Takes a pause by the clock. {@code underWay} tells that the input has proved good. */
  void paused(boolean underWay, Supplier<Outcome> state) {
    if (underWay) {
      openFolder();
    }
    long began = System.nanoTime();
    if (began - flushedAt >= Ticker.PERIOD_NANOS * 3 / 4) {
      recorder.flush();
      if (publisher != null) {
        publisher.refresh(state);
      }
      flushedAt = System.nanoTime();
      nanos += flushedAt - began;
    }
  }

  /** Writes what is left. A run that failed before it got going does not replace an earlier one. */
  void end(@Nullable RuntimeException failure, boolean wasSetUp, long events) {
    boolean badInput = failure instanceof BadInputException && events == 0;
    if (publisher != null && !badInput && (wasSetUp || !publisher.folder.holdsEarlierResults())) {
      openFolder();
    }
    recorder.flush();
  }

  /** Only the end of a run shows that a node never exists. */
  void requireTracedNodes(int nodeCount) {
    missingNode(nodeCount)
        .ifPresent(
            text -> {
              throw new BadInputException(text);
            });
  }

  private Optional<String> missingNode(int nodeCount) {
    return traced.flatMap(nodes -> nodes.missingFrom(nodeCount));
  }

  /** Empty if the run has no folder. */
  Optional<KeptResults> beginReplay(List<FileMark> marks) {
    return Optional.ofNullable(publisher).map(to -> to.folder.beginReplay(marks));
  }

  void openFolder() {
    if (publisher != null) {
      publisher.folder.open();
    }
  }
}
