package dev.tutti.net.internal.flow;

import dev.tutti.net.traffic.Flow;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** All that a host keeps of its flows: three words for each one sent, two for each received. */
public final class FlowLog {
  private static final int SENT_WORDS = 3;
  private static final int DELIVERED_WORDS = 2;
  private static final long ABANDONED = 1L << 32;

  /** By connection number: the destination with the ABANDONED bit, the bytes and the start. */
  private final LongArrayList sent = new LongArrayList(0);

  /** The source with its connection number, and the time. */
  private final LongArrayList delivered = new LongArrayList(0);

  /** Notes a new flow from this host, and returns its connection's number. */
  public int opened(int destination, long bytes, long now) {
    sent.add(destination);
    sent.add(bytes);
    sent.add(now);
    return openedCount() - 1;
  }

  /**
   * Notes that a sender has finished, with the last acknowledgement or the last datagram.
   *
   * @param marks how many acknowledgements echoed a mark
   * @param meanRtt 0 if no round trip was measured
   */
  public void closed(
      int connection, long retransmissions, long timeouts, long marks, long meanRtt) {}

  /** Notes that this host has stopped trying. */
  public void abandoned(int connection) {
    sent.set(SENT_WORDS * connection, sent.getLong(SENT_WORDS * connection) | ABANDONED);
  }

  /** Notes that this host holds the whole of a flow. */
  public void delivered(int source, int connection, long now) {
    delivered.add(key(source, connection));
    delivered.add(now);
  }

  /** Names a flow within the network. */
  static long key(int source, int connection) {
    return (long) source << 32 | connection;
  }

  int openedCount() {
    return sent.size() / SENT_WORDS;
  }

  Flow flow(int source, int connection) {
    int at = SENT_WORDS * connection;
    return new Flow(source, (int) sent.getLong(at), sent.getLong(at + 1), sent.getLong(at + 2));
  }

  boolean isAbandoned(int connection) {
    return (sent.getLong(SENT_WORDS * connection) & ABANDONED) != 0;
  }

  /** Puts the time at which each flow to this host ended under its {@link #key}. */
  void collectEnds(Long2LongMap ends) {
    for (int i = 0; i < delivered.size(); i += DELIVERED_WORDS) {
      ends.put(delivered.getLong(i), delivered.getLong(i + 1));
    }
  }
}
