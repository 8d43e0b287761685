package dev.tutti.net.socket;

import dev.tutti.net.Payload;

/** A UDP datagram that has arrived from the host {@code source}. */
public record Datagram(int source, int sourcePort, Payload payload) {}
