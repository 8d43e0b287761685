package dev.tutti.net.queue;

import dev.tutti.annotations.NodeCode;
import dev.tutti.net.Packet;
import org.jspecify.annotations.Nullable;

/** Holds one port's waiting packets, and decides which goes next. */
@NodeCode
public interface QueueDiscipline {
  /** Takes a packet that the buffer has room for, or returns false to drop it. */
  boolean offer(Packet packet);

  /**
   * Removes the packet to send now. Returns null only if none may go.
   *
   * @param paused has bit {@code c} set if traffic class {@code c} must wait
   */
  @Nullable Packet poll(int paused);

  /** Returns which queue, from 0 to 7, a class counts against. Each has a buffer of its own. */
  default int queueOf(int trafficClass) {
    return trafficClass;
  }
}
