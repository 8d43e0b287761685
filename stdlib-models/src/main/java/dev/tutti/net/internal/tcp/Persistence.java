package dev.tutti.net.internal.tcp;

import dev.tutti.runtime.Alarm;

/** Repeats a segment that nothing else would send again, at intervals that double. */
final class Persistence {
  /**
   * A run ends when nothing is left to happen, so probes of a window that stays shut must stop. By
   * then the peer knows that data waits, and it repeats the update that opens the window.
   */
  private static final int MOST_ANSWERED = 30;

  private final Connection socket;
  private final Runnable send;
  private final Alarm timer = new Alarm(this::repeat);
  private boolean active;
  private long interval;
  private int unanswered;
  private int answered;

  Persistence(Connection socket, Runnable send) {
    this.socket = socket;
    this.send = send;
  }

  /** Begins after a retransmission timeout, unless it has begun. */
  void start() {
    if (!active) {
      active = true;
      unanswered = 0;
      answered = 0;
      interval = socket.timeout.get();
      timer.set(interval);
    }
  }

  void stop() {
    active = false;
    timer.cancel();
  }

  void noteAnswer() {
    if (unanswered > 0 && ++answered == MOST_ANSWERED) {
      timer.cancel();
    }
    unanswered = 0;
  }

  private void repeat() {
    if (++unanswered > RetransmissionTimeout.MOST_RETRIES) {
      socket.giveUp();
      return;
    }
    send.run();
    interval = Math.max(interval, Math.min(RetransmissionTimeout.LONGEST, 2 * interval));
    timer.set(interval);
  }
}
