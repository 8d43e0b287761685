package dev.tutti.net.internal.ideal;

/**
 * What holds a transport back even on an empty path. Sizes are in bytes.
 *
 * @param payload the most that a packet carries
 * @param header what a packet takes on the wire besides, which is also the least size of an ACK
 * @param handshake the size of each of the two packets that precede the data, or 0 for none
 * @param firstWindow the packets of the first round trip, after which each ACK lets at most two
 *     more go; or 0 if no such limit is known
 */
public record Protocol(int payload, int header, int handshake, int firstWindow) {}
