package dev.tutti.net.internal.port;

import dev.tutti.annotations.Link;
import dev.tutti.net.Device;
import dev.tutti.net.Network;
import dev.tutti.net.Packet;
import dev.tutti.net.Port;
import dev.tutti.net.QueueSize;
import dev.tutti.net.topology.Cable;
import dev.tutti.runtime.Sim;
import org.jspecify.annotations.Nullable;

/**
 * A first-in, first-out port with tail drop and step marking. Nothing can overtake or hold up a
 * queued packet, so its arrival is known at once: a hop is one event, and no packet is stored.
 */
public final class FifoPort extends Port {
  private static final int FRACTION_BITS = 12;
  private static final double PICOBITS_PER_BYTE = 8e12;

  @Link private final Device peer;

  /** In fixed point, which spares a division and still serves any rate. */
  private final long picosPerByte;

  private final int capacity;
  private final int ecnThreshold;
  private final float errorRate;
  private long freeAt;
  private long accepted;

  /**
   * A ring of the times at which the latest packets that had to wait begin to be sent. It holds at
   * least those that still wait, and its length is a power of two.
   */
  private long[] starts = new long[2];

  /** How many entries have been written since the ring last restarted. */
  private long written;

  /** Makes the port at one end of {@code cable}, given the link to its other end. */
  public FifoPort(Device peer, Cable cable, QueueSize buffer, QueueSize ecnThreshold) {
    this.peer = peer;
    this.picosPerByte =
        (long)
            Math.ceil(
                PICOBITS_PER_BYTE * (1 << FRACTION_BITS) / (double) cable.rate().bitsPerSecond());
    this.capacity = buffer.packets();
    this.ecnThreshold = ecnThreshold.packets();
    this.errorRate = (float) cable.errorRate();
  }

  @Override
  public void send(
      long envelope, long sequence, int connection, int flags, Packet.@Nullable Extra extra) {
    long now = Sim.now();
    long start = freeAt;
    if (start <= now) {
      start = now;
      written = 0;
    } else {
      if (areWaiting(capacity, now)) {
        Network.QUEUE_DROPS.add(1);
        return;
      }
      if (areWaiting(ecnThreshold, now)) {
        flags = mark(flags);
      }
      recordWait(start, now);
    }
    long end = start + ((Packet.sizeOf(envelope) * picosPerByte) >>> FRACTION_BITS);
    freeAt = end;
    accepted++;
    if (errorRate == 0 || survivesLink()) {
      Sim.after(end - now, peer)
          .receive(new Packet(envelope, sequence, connection, (short) flags, extra));
    }
  }

  /** Packets leave in order, so {@code count} wait exactly if the count-th latest does. */
  private boolean areWaiting(int count, long now) {
    long[] ring = starts;
    return count <= written
        && count <= ring.length
        && ring[(int) (written - count) & (ring.length - 1)] > now;
  }

  private void recordWait(long start, long now) {
    if (areWaiting(starts.length, now)) {
      grow();
    }
    starts[(int) written++ & (starts.length - 1)] = start;
  }

  private void grow() {
    int length = starts.length;
    int oldest = (int) written & (length - 1);
    long[] larger = new long[2 * length];
    System.arraycopy(starts, oldest, larger, 0, length - oldest);
    System.arraycopy(starts, 0, larger, length - oldest, oldest);
    starts = larger;
    written = length;
  }

  private static int mark(int flags) {
    if ((flags & (Packet.ECN_CAPABLE | Packet.MARKED)) != Packet.ECN_CAPABLE) {
      return flags;
    }
    Network.ECN_MARKS.add(1);
    return flags | Packet.MARKED;
  }

  private boolean survivesLink() {
    if (Sim.random().nextDouble() >= errorRate) {
      return true;
    }
    Network.LINK_LOSSES.add(1);
    return false;
  }

  @Override
  public int waiting(long now) {
    int count = 0;
    for (int step = starts.length; step > 0; step >>= 1) {
      if (areWaiting(count + step, now)) {
        count += step;
      }
    }
    return count;
  }

  @Override
  public long sent(long now) {
    return accepted - waiting(now);
  }
}
