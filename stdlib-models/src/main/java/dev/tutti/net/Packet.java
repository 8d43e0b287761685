package dev.tutti.net;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A packet on a link. It travels as three machine words, so its fields are packed: read them with
 * {@link #source()}, {@link #destination()}, {@link #size()} and {@link #has}.
 *
 * <p>The library's own code hands the components on one by one. A {@code Packet} then exists only
 * at the two ends of an event, where the JIT can do without allocating it.
 *
 * @param envelope the addresses and the size, as {@link #envelope(int, int, int)} packs them
 * @param sequence the offset of a segment's first byte, or of the byte that an ACK asks for next. A
 *     SYN has the time at which it was sent here, and its answer echoes that.
 * @param connection the number that the opening host gave to the connection
 * @param flags the bits that this class names, and the traffic class
 * @param extra what few packets carry, or null
 */
public record Packet(
    long envelope, long sequence, int connection, short flags, @Nullable Extra extra) {
  /** How many addresses there are. */
  public static final int ADDRESSES = 1 << 24;

  /** The most bytes that a packet may take on the wire. */
  public static final int MAX_SIZE = 0xFFFF;

  public static final int SYN = 1;
  public static final int ACK = 1 << 1;
  public static final int FIN = 1 << 2;

  /** The packet goes from the host that accepted the connection to the one that opened it. */
  public static final int REPLY = 1 << 3;

  /** A port may mark this packet: ECT in RFC 3168. */
  public static final int ECN_CAPABLE = 1 << 4;

  /** A port has marked this packet: CE in RFC 3168. */
  public static final int MARKED = 1 << 5;

  /** This ACK answers a marked segment: ECE in RFC 3168. */
  public static final int ECN_ECHO = 1 << 6;

  /** The sender has reduced its window: CWR in RFC 3168. */
  public static final int WINDOW_REDUCED = 1 << 7;

  public static final int RESET = 1 << 8;

  /** A datagram, and no TCP segment. */
  public static final int UDP = 1 << 9;

  /** A routing protocol's message to a neighbour. */
  public static final int ROUTING = 1 << 10;

  /** How many traffic classes there are. Class 0 is the default. */
  public static final int CLASSES = 8;

  private static final int CLASS_SHIFT = 12;

  /** Returns the flag bits that put a packet in a traffic class. */
  public static int classFlags(int trafficClass) {
    return trafficClass << CLASS_SHIFT;
  }

  public static int classOf(int flags) {
    return flags >>> CLASS_SHIFT & (CLASSES - 1);
  }

  /** The immutable part of a packet that does not fit in its words. */
  public sealed interface Extra permits Sack, Offer, Payload, RouteUpdate, Hops {}

  /**
   * A packet's own extra part, wrapped in a count of the hops that may have been part of a loop.
   * Only RIP and a policy's detours add it, and the last hop takes it off.
   */
  public record Hops(int count, @Nullable Extra inner) implements Extra {}

  /**
   * Bytes that arrived beyond a hole (RFC 2018): those from {@code start} up to {@code end}, and
   * any further blocks.
   */
  public record Sack(long start, long end, @Nullable Sack next) implements Extra {}

  /**
   * The receive window on a SYN or an ACK, with the ACK's blocks. A socket that has no limit on its
   * receive buffer sends none.
   */
  public record Offer(long window, @Nullable Sack sack) implements Extra {}

  /** Packs two addresses and a size of at most {@link #MAX_SIZE}. */
  public static long envelope(int source, int destination, int size) {
    return (long) source << 40 | (long) destination << 16 | size;
  }

  public static int sourceOf(long envelope) {
    return (int) (envelope >>> 40);
  }

  public static int destinationOf(long envelope) {
    return (int) (envelope >>> 16) & (ADDRESSES - 1);
  }

  public static int sizeOf(long envelope) {
    return (int) envelope & MAX_SIZE;
  }

  public int source() {
    return sourceOf(envelope);
  }

  public int destination() {
    return destinationOf(envelope);
  }

  /** Returns the bytes on the wire, headers included. */
  public int size() {
    return sizeOf(envelope);
  }

  /** Returns whether all of these flags are set. */
  public boolean has(int wanted) {
    return (flags & wanted) == wanted;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "Packet[%d -> %d, connection %d, sequence %d, %d bytes, flags 0x%02x%s]",
        source(),
        destination(),
        connection,
        sequence,
        size(),
        flags,
        extra == null ? "" : ", " + extra);
  }
}
