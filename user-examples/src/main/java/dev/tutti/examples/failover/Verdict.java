package dev.tutti.examples.failover;

/** A row of {@code verdicts.csv}. */
record Verdict(long timePs, int follower, boolean leaderAlive) {}
