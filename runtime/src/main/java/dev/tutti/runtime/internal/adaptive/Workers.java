package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.kernel.Controls;
import dev.tutti.runtime.internal.record.Recorder;
import dev.tutti.runtime.internal.trace.Tracer;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Makes a kernel's workers, which pass their surplus chunks to each other. */
final class Workers {
  private Workers() {}

  static Worker[] of(
      int count,
      Layout layout,
      Recorder recorder,
      NodeState initial,
      Controls controls,
      @Nullable Tracer tracer) {
    Queue<Chunk> small = new ConcurrentLinkedQueue<>();
    Queue<Chunk> large = new ConcurrentLinkedQueue<>();
    Worker[] workers = new Worker[count];
    for (int i = 0; i < count; i++) {
      Worker.Kit kit =
          new Worker.Kit(
              recorder.newShard(),
              new ChunkPool(Chunk.SMALL, small),
              new ChunkPool(Chunk.LARGE, large),
              controls);
      workers[i] =
          tracer == null
              ? new Worker(kit, initial, layout)
              : TracingWorker.of(kit, initial, layout, tracer);
    }
    return workers;
  }
}
