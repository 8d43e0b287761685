package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.internal.kernel.KernelReport;
import dev.tutti.runtime.internal.record.Recorder;
import dev.tutti.runtime.internal.topology.Nodes;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that a run leaves behind. */
public record Outcome(
    Object model,
    Nodes nodes,
    Recorder recorder,
    Map<String, Number> figures,
    Set<String> quietFigures,
    List<String> notes,
    List<String> speedLimit,
    Ending ending,
    boolean partial,
    @Nullable RuntimeException failure,
    String fingerprint,
    long events,
    long endTime,
    double runSeconds,
    KernelReport kernel) {

  Outcome failedBy(Throwable cause) {
    return failedWith(new SimulationException("The run failed at " + Time.format(endTime), cause));
  }

  Outcome failedWith(RuntimeException failed) {
    return new Outcome(
        model,
        nodes,
        recorder,
        figures,
        quietFigures,
        notes,
        speedLimit,
        Ending.FAILED,
        true,
        failed,
        fingerprint,
        events,
        endTime,
        runSeconds,
        kernel);
  }
}
