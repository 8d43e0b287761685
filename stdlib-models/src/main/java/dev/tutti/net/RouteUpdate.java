package dev.tutti.net;

import org.jspecify.annotations.Nullable;

/**
 * A RIP response, as its first entry and the rest. A request for the whole table is a {@link
 * Packet#ROUTING} packet without one.
 *
 * @param metric the sender's distance to the host {@code destination}; 16 is unreachable
 */
public record RouteUpdate(int destination, int metric, @Nullable RouteUpdate next)
    implements Packet.Extra {}
