package dev.tutti.runtime.internal.topology;

import java.util.List;
import java.util.function.LongPredicate;

/**
 * How the graph differs after some global events.
 *
 * @param added the edges that are new, or have another delay
 * @param links how many links have come or gone, or have another delay
 * @param hasDelay whether any link still has a given positive delay
 */
public record GraphChange(
    int nodeCount,
    List<LinkGraph.Edge> added,
    int links,
    long requestDelay,
    long addressDelay,
    LongPredicate hasDelay) {}
