package dev.tutti.net;

import java.util.List;

/** A routing protocol's message: destinations, each with its distance from the sender. */
public record RouteUpdate(List<Integer> destinations, List<Integer> distances)
    implements Packet.Extra {}
