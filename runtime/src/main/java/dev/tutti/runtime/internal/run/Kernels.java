package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.internal.adaptive.AdaptiveKernel;
import dev.tutti.runtime.internal.checkpoint.ModelCode;
import dev.tutti.runtime.internal.cluster.Cluster;
import dev.tutti.runtime.internal.cluster.Follower;
import dev.tutti.runtime.internal.cluster.Leader;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.kernel.Controls;
import dev.tutti.runtime.internal.kernel.Kernel;
import dev.tutti.runtime.internal.kernel.SequentialKernel;
import dev.tutti.runtime.internal.options.RunOptions;
import dev.tutti.runtime.internal.ranks.Peers;
import dev.tutti.runtime.internal.ranks.Ranks;
import dev.tutti.runtime.internal.record.Recorder;
import dev.tutti.runtime.internal.safety.Safety;
import dev.tutti.runtime.internal.trace.Tracer;
import dev.tutti.runtime.internal.value.Sharing;
import org.jspecify.annotations.Nullable;

/** Makes the kernel that a run's options ask for. */
record Kernels(Class<?> model, RunOptions options, Controls controls) {
  Kernel forRun(
      Run run,
      Recorder recorder,
      NodeState self,
      @Nullable Tracer tracer,
      Safety safety,
      @Nullable Cluster cluster) {
    if (options.kernel() == RunOptions.KernelChoice.SEQUENTIAL) {
      return new SequentialKernel(recorder.newShard(), self, controls, tracer);
    }
    if (cluster == null) {
      return new AdaptiveKernel(options.tuning(), recorder, self, controls, tracer, null);
    }
    Peers peers = new Peers(cluster.ranks(), ModelCode.loaderFor(model), safety.sharing);
    return new Leader(
        peers,
        cluster.planner(),
        options.tuning(),
        new Leader.Host(model, safety::extras, run, safety::isReadByHandlers, controls::interrupt),
        new AdaptiveKernel(options.tuning(), recorder, self, controls, tracer, peers),
        recorder);
  }

  Follower follower(Ranks ranks) {
    if (options.checkpoints().isOn()) {
      controls.preferPause();
    }
    Tracer tracer = options.output().trace().map(Tracer::new).orElse(null);
    return new Follower(
        new Peers(ranks, ModelCode.loaderFor(model), new Sharing()),
        options.tuning(),
        controls,
        tracer);
  }
}
