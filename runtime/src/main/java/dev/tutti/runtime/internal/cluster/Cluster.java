package dev.tutti.runtime.internal.cluster;

import dev.tutti.runtime.internal.ranks.Ranks;

/** The ranks that share a run, and how its nodes are divided among them. */
public record Cluster(Ranks ranks, Planner planner) {}
