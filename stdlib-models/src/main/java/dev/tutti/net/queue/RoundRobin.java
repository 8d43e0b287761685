package dev.tutti.net.queue;

import dev.tutti.net.Packet;
import org.jspecify.annotations.Nullable;

/** Sends one packet of each class in turn. */
public final class RoundRobin implements QueueDiscipline {
  private final ClassQueues queues = new ClassQueues();
  private int turn = Packet.CLASSES - 1;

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
    turn = ClassQueues.next(ready, turn);
    return queues.remove(turn);
  }
}
