package dev.tutti.net.queue;

import dev.tutti.net.Packet;
import org.jspecify.annotations.Nullable;

/** Sends from the highest class that has a packet. */
public final class StrictPriority implements QueueDiscipline {
  private final ClassQueues queues = new ClassQueues();

  @Override
  public boolean offer(Packet packet) {
    return queues.add(packet);
  }

  @Override
  public @Nullable Packet poll(int paused) {
    int ready = queues.ready(paused);
    if (ready == 0) {
      return null;
    }
    return queues.remove(Integer.SIZE - 1 - Integer.numberOfLeadingZeros(ready));
  }
}
