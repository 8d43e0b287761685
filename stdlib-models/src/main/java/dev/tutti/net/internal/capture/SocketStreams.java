package dev.tutti.net.internal.capture;

import dev.tutti.net.Packet;
import dev.tutti.net.internal.tcp.Segments;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;

/**
 * Follows the sockets that one node sees. A socket's packet is either data or an ACK and carries
 * only that number, so the other is the latest that has passed here.
 */
final class SocketStreams {
  /** A node may never see a socket end, so the one that has been silent longest makes room. */
  private static final int MOST_OPEN = 1 << 18;

  /** Ended sockets are kept a while, for their last ACKs and any repeats. */
  private static final int MOST_ENDED = 1 << 10;

  private static final class Stream {
    /** 0 until the stream is known to have begun. */
    long next;

    long acknowledged = 1;
    boolean finished;
  }

  private record Streams(Stream fromOpener, Stream toOpener) {}

  private final Long2ObjectLinkedOpenHashMap<Streams> open = new Long2ObjectLinkedOpenHashMap<>(0);
  private final Long2ObjectLinkedOpenHashMap<Streams> ended = new Long2ObjectLinkedOpenHashMap<>(0);

  Numbers number(Packet packet, int payload) {
    boolean reply = packet.has(Packet.REPLY);
    long key = (long) (reply ? packet.destination() : packet.source()) << 32 | packet.connection();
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
    return new Numbers(length == 0 ? own.next : place, other.acknowledged);
  }
}
