package dev.tutti.net.internal.tcp;

import dev.tutti.net.Network;
import dev.tutti.net.Packet;
import dev.tutti.net.tcp.CongestionControl;
import dev.tutti.net.tcp.Window;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.Sim;
import org.jspecify.annotations.Nullable;

/** The end of a connection that opens it and sends the data. Its last segment carries the FIN. */
final class Sender implements Window {
  private static final int INITIAL_SEGMENTS = 10;
  private static final long LARGEST_WINDOW = 1L << 30;
  private static final long NOT_TIMING = Long.MAX_VALUE;

  private enum State {
    CONNECTING,
    OPEN,
    /** The window is shrinking to the threshold because of a mark. */
    REDUCING,
    /** Fast recovery (RFC 6675). */
    RECOVERING,
    /** Slow start after a timeout, with all that was outstanding taken as lost. */
    RESTARTING
  }

  private final TcpStack stack;
  private final int peer;
  private final int connection;
  private final long bytes;
  private final CongestionControl control;
  private final int dataFlags;
  private final RetransmissionTimeout timeout = new RetransmissionTimeout();
  private final RateReduction reduction = new RateReduction();
  private final Alarm timer = new Alarm(this::timeOut);

  private State state = State.CONNECTING;
  private long acknowledged;
  private long sent;
  private long window = INITIAL_SEGMENTS * Segments.PAYLOAD;
  private long threshold = LARGEST_WINDOW;

  /** What had been sent at the last reduction. Signs of congestion up to here are old news. */
  private long reductionPoint;

  /** The end of the one segment whose round trip is being measured. */
  private long timedEnd = NOT_TIMING;

  private long timedSince;

  /** Null while nothing is known or thought to be missing. */
  private @Nullable Scoreboard scoreboard;

  Sender(TcpStack stack, int peer, int connection, long bytes, CongestionControl control) {
    this.stack = stack;
    this.peer = peer;
    this.connection = connection;
    this.bytes = bytes;
    this.control = control;
    this.dataFlags = Packet.ACK | (control.usesEcn() ? Packet.ECN_CAPABLE : 0);
  }

  void connect() {
    stack.send(peer, Segments.SYN, Sim.now(), connection, Packet.SYN, null);
    timer.set(timeout.get());
  }

  void receive(long sequence, int flags, Packet.@Nullable Sack sack) {
    if ((flags & Packet.SYN) != 0) {
      establish(sequence);
    } else if (sequence == bytes) {
      close();
    } else {
      takeAck(sequence, (flags & Packet.ECN_ECHO) != 0, sack);
    }
  }

  private void establish(long synSentAt) {
    if (state == State.CONNECTING) {
      state = State.OPEN;
      timeout.sample(Sim.now() - synSentAt);
      stack.send(peer, Segments.HEADER, 0, connection, Packet.ACK, null);
      timer.set(timeout.get());
      sendNewData(0);
    }
  }

  private void takeAck(long sequence, boolean marked, Packet.@Nullable Sack sack) {
    long ackedBytes = sequence - acknowledged;
    if (ackedBytes > 0) {
      advance(sequence);
      control.observe(this, ackedBytes, marked);
    }
    if (marked && state == State.OPEN) {
      reduce(CongestionControl.Signal.MARK, State.REDUCING);
    }
    if (ackedBytes > 0 && !isReducing()) {
      control.grow(this, ackedBytes);
    }
    if (sack != null || scoreboard != null) {
      repair(sack);
      return;
    }
    if (isReducing()) {
      window = reduction.window(Math.max(0, ackedBytes), sent - acknowledged);
    }
    sendNewData(sent - acknowledged);
  }

  private boolean isReducing() {
    return state == State.REDUCING || state == State.RECOVERING;
  }

  private void advance(long sequence) {
    acknowledged = sequence;
    if (sequence >= timedEnd) {
      timeout.sample(Sim.now() - timedSince);
      timedEnd = NOT_TIMING;
    } else if (timeout.isBackedOff()) {
      timeout.progress();
    }
    // The echo on the ACK that reaches the point exactly is still about the old window.
    if (state != State.OPEN && sequence >= reductionPoint + (state == State.REDUCING ? 1 : 0)) {
      if (isReducing()) {
        resize(threshold);
      }
      state = State.OPEN;
    }
    timer.set(timeout.get());
  }

  private void reduce(CongestionControl.Signal signal, State next) {
    threshold = Math.max(2 * Segments.PAYLOAD, control.reduce(this, signal));
    reduction.begin(threshold, sent - acknowledged);
    enter(next);
  }

  private void enter(State next) {
    state = next;
    reductionPoint = sent;
  }

  private void sendNewData(long inFlight) {
    long limit = sent + window - inFlight;
    while (sent < bytes) {
      long start = sent;
      long end = start + Math.min(Segments.PAYLOAD, bytes - start);
      if (end > limit) {
        return;
      }
      if (timedEnd == NOT_TIMING) {
        timedEnd = end;
        timedSince = Sim.now();
      }
      sent = end;
      transmit(start, end);
    }
  }

  private void transmit(long start, long end) {
    if (isReducing()) {
      reduction.onSent(end - start);
    }
    int flags = end == bytes ? dataFlags | Packet.FIN : dataFlags;
    stack.send(peer, Segments.HEADER + (int) (end - start), start, connection, flags, null);
  }

  /** Sends what is lost, and then new data, as far as the window allows. */
  private void repair(Packet.@Nullable Sack sack) {
    Scoreboard board = scoreboard();
    long delivered = board.update(acknowledged, sack);
    boolean firstLoss = board.hasLoss() && (state == State.OPEN || state == State.REDUCING);
    if (firstLoss && state == State.OPEN) {
      reduce(CongestionControl.Signal.LOSS, State.RECOVERING);
    } else if (firstLoss) {
      enter(State.RECOVERING); // One reduction for a window, be it marked, lossy or both.
    }
    if (state == State.RECOVERING && sent == bytes) {
      board.loseAllHoles();
    }
    if (isReducing()) {
      window = reduction.window(delivered, board.inFlight(sent));
    }
    if (firstLoss) {
      retransmit(board);
    }
    while (board.hasLoss() && board.inFlight(sent) + Segments.PAYLOAD <= window) {
      retransmit(board);
    }
    sendNewData(board.inFlight(sent));
    if (board.isClear()) {
      scoreboard = null;
    }
  }

  private Scoreboard scoreboard() {
    if (scoreboard == null) {
      scoreboard = new Scoreboard(acknowledged);
    }
    return scoreboard;
  }

  private void retransmit(Scoreboard board) {
    long start = board.nextLost();
    long end = board.resend(start, Segments.PAYLOAD);
    timedEnd = NOT_TIMING; // Karn's rule; and a later segment's ACK would wait for this one.
    if (start == acknowledged) {
      timer.set(timeout.get());
    }
    Network.RETRANSMISSIONS.add(1);
    transmit(start, end);
  }

  private void timeOut() {
    Network.TIMEOUTS.add(1);
    if (!timeout.backOff()) {
      stack.log().abandoned(connection);
      close();
    } else if (state == State.CONNECTING) {
      Network.RETRANSMISSIONS.add(1);
      connect();
    } else {
      if (state != State.OPEN) {
        enter(State.RESTARTING);
      } else {
        reduce(CongestionControl.Signal.TIMEOUT, State.RESTARTING);
      }
      window = Segments.PAYLOAD;
      Scoreboard board = scoreboard();
      board.loseAll(sent);
      retransmit(board);
    }
  }

  private void close() {
    timer.cancel();
    stack.forgetSender(connection);
  }

  @Override
  public int segmentSize() {
    return Segments.PAYLOAD;
  }

  @Override
  public long size() {
    return window;
  }

  @Override
  public void resize(long size) {
    window = Math.max(Segments.PAYLOAD, Math.min(LARGEST_WINDOW, size));
  }

  @Override
  public long threshold() {
    return threshold;
  }

  @Override
  public long acknowledged() {
    return acknowledged;
  }

  @Override
  public long sent() {
    return sent;
  }

  @Override
  public long smoothedRtt() {
    return timeout.smoothedRtt();
  }
}
