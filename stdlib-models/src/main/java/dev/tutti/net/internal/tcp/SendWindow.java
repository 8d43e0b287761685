package dev.tutti.net.internal.tcp;

import dev.tutti.net.TransportSettings;
import dev.tutti.net.tcp.Window;
import dev.tutti.runtime.Sim;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import org.jspecify.annotations.Nullable;

/** The part of a {@link Sender} that its congestion control sees, with the round-trip times. */
abstract class SendWindow implements Window {
  private static final long LARGEST_WINDOW = 1L << 30;
  private static final long NOT_TIMING = Long.MAX_VALUE;

  final int segmentSize;
  final RetransmissionTimeout timeout;
  long acknowledged;
  long sent;
  long window;
  long threshold = LARGEST_WINDOW;

  /** The end of the one segment in each round trip that sets the timeout. */
  private long timedEnd = NOT_TIMING;

  private long timedSince;
  private long latestRtt;

  /** The end and the time of each segment in flight. Null until the latest RTT is asked for. */
  private @Nullable LongArrayFIFOQueue departures;

  SendWindow(TransportSettings settings) {
    segmentSize = settings.segmentSize();
    timeout = new RetransmissionTimeout(settings.minRto());
    window = (long) settings.initialWindow() * segmentSize;
  }

  final void sample(long rtt) {
    latestRtt = rtt;
    timeout.sample(rtt);
  }

  final void noteSent(long end) {
    sent = end;
    if (timedEnd == NOT_TIMING) {
      timedEnd = end;
      timedSince = Sim.now();
    }
    if (departures != null) {
      departures.enqueue(end);
      departures.enqueue(Sim.now());
    }
  }

  final void noteAcknowledged(long sequence) {
    acknowledged = sequence;
    if (sequence >= timedEnd) {
      sample(Sim.now() - timedSince);
      timedEnd = NOT_TIMING;
    } else if (timeout.isBackedOff()) {
      timeout.progress();
    }
    while (departures != null && !departures.isEmpty() && departures.firstLong() <= sequence) {
      departures.dequeueLong();
      latestRtt = Sim.now() - departures.dequeueLong();
    }
  }

  /** Karn's rule; and the ACK of a later segment would wait for the one that is sent again. */
  final void noteResent() {
    timedEnd = NOT_TIMING;
    if (departures != null) {
      departures.clear();
    }
  }

  @Override
  public final int segmentSize() {
    return segmentSize;
  }

  @Override
  public final long size() {
    return window;
  }

  @Override
  public final void resize(long size) {
    window = Math.max(segmentSize, Math.min(LARGEST_WINDOW, size));
  }

  @Override
  public final long threshold() {
    return threshold;
  }

  @Override
  public final void endSlowStart() {
    threshold = Math.min(threshold, window);
  }

  @Override
  public final long acknowledged() {
    return acknowledged;
  }

  @Override
  public final long sent() {
    return sent;
  }

  @Override
  public final long smoothedRtt() {
    return timeout.smoothedRtt();
  }

  @Override
  public final long latestRtt() {
    if (departures == null) {
      departures = new LongArrayFIFOQueue();
    }
    return latestRtt;
  }
}
