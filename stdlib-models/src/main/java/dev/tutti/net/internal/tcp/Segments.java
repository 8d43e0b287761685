package dev.tutti.net.internal.tcp;

/** The sizes of TCP's packets, in bytes. */
final class Segments {
  static final int PAYLOAD = 1448;

  /** Point-to-point framing, IPv4, and TCP with the timestamp option. */
  static final int HEADER = 2 + 20 + 32;

  /** A SYN also offers window scaling and SACK. */
  static final int SYN = HEADER + 4;

  static final int SACK_BLOCK = 8;

  private Segments() {}
}
