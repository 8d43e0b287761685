package dev.tutti.net.internal.capture;

import dev.tutti.net.Packet;
import dev.tutti.net.internal.tcp.Segments;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Follows the sockets that one node sees. A socket's packet is either data or an ACK and carries
 * only that number, so the other is the latest that has passed here.
 */
final class SocketStreams {
  /** A node may never see a socket end, so the one that has been silent longest makes room. */
  private static final int MOST_OPEN = 1 << 18;

  /** Ended sockets are kept a while, for their last ACKs and any repeats. */
  private static final int MOST_ENDED = 1 << 10;

  private static final int USUAL_SHIFT = 7;

  private static final class Stream {
    /** 0 until the stream is known to have begun. */
    long next;

    long acknowledged = 1;
    boolean finished;

    /** Where the window that was last offered for this stream ends, or 0 if it has no limit. */
    long edge;

    /** The scale of those offers. */
    int shift = TcpHeaders.LARGEST_SHIFT;
  }

  private record Streams(Stream fromOpener, Stream toOpener) {}

  private final Long2ObjectLinkedOpenHashMap<Streams> open = new Long2ObjectLinkedOpenHashMap<>(0);
  private final Long2ObjectLinkedOpenHashMap<Streams> ended = new Long2ObjectLinkedOpenHashMap<>(0);

  /** The window field of a header, and the scale that its sender announces. */
  record Window(int field, int shift) {
    static final Window UNLIMITED = new Window(0xFFFF, TcpHeaders.LARGEST_SHIFT);
  }

  private static long key(Packet packet) {
    int opener = packet.has(Packet.REPLY) ? packet.destination() : packet.source();
    return (long) opener << 32 | packet.connection();
  }

  /** Returns the window that a packet offers, or else the one that its sender offered last. */
  Window window(Packet packet, Packet.@Nullable Offer offer) {
    Streams streams = find(key(packet));
    Stream stream = packet.has(Packet.REPLY) ? streams.fromOpener() : streams.toOpener();
    boolean syn = packet.has(Packet.SYN);
    long start = syn ? 1 : offer != null ? 1 + packet.sequence() : stream.acknowledged;
    if (offer != null) {
      if (stream.edge == 0) {
        // A small buffer is shown exactly. A larger one gets Linux's scale, with room to grow.
        int needed = Long.SIZE - Long.numberOfLeadingZeros(offer.window() >> 16);
        stream.shift = needed == 0 ? 0 : Math.min(stream.shift, Math.max(USUAL_SHIFT, needed));
      }
      stream.edge = start + offer.window();
    } else if (stream.edge == 0) {
      return Window.UNLIMITED;
    }
    int shift = syn ? 0 : stream.shift;
    // Rounded up, so that no segment seems to overrun it.
    long field = (Math.max(0, stream.edge - start) + (1 << shift) - 1) >> shift;
    return new Window((int) Math.min(0xFFFF, field), stream.shift);
  }

  Numbers number(Packet packet, int payload) {
    boolean reply = packet.has(Packet.REPLY);
    long key = key(packet);
    Streams streams = find(key);
    Stream own = reply ? streams.toOpener() : streams.fromOpener();
    Stream other = reply ? streams.fromOpener() : streams.toOpener();
    Numbers numbers = advance(packet, payload, own, other);
    if (packet.has(Packet.RESET) || (own.finished && other.finished)) {
      open.remove(key);
      ended.put(key, streams);
      if (ended.size() > MOST_ENDED) {
        ended.removeFirst();
      }
    }
    return numbers;
  }

  private Streams find(long key) {
    Streams streams = ended.containsKey(key) ? ended.get(key) : open.getAndMoveToLast(key);
    if (streams == null) {
      streams = new Streams(new Stream(), new Stream());
      open.put(key, streams);
      if (open.size() > MOST_OPEN) {
        open.removeFirst();
      }
    }
    return streams;
  }

  private static Numbers advance(Packet packet, int payload, Stream own, Stream other) {
    if (packet.has(Packet.RESET)) {
      return new Numbers(own.next, Math.max(1, other.next));
    }
    own.next = Math.max(1, own.next);
    if (packet.has(Packet.SYN)) {
      return Numbers.HANDSHAKE;
    }
    long place = 1 + packet.sequence();
    if (packet.has(Packet.REPLY) != packet.has(Segments.RETURN_STREAM)) {
      other.acknowledged = Math.max(other.acknowledged, place);
      other.next = Math.max(other.next, place);
      return new Numbers(own.next, place);
    }
    int length = payload + (packet.has(Packet.FIN) ? 1 : 0);
    own.finished |= packet.has(Packet.FIN);
    own.next = Math.max(own.next, place + length);
    if (length == 0 && packet.sequence() > 0) {
      return new Numbers(place - 1, other.acknowledged); // A window probe, as Linux numbers it.
    }
    return new Numbers(length == 0 ? own.next : place, other.acknowledged);
  }
}
