package dev.tutti.runtime.internal.adaptive;

import java.util.OptionalLong;

/** The choices that affect the kernel's speed, and never its results. */
public record Tuning(
    int threads, OptionalLong cutThreshold, LoadEstimate estimate, ParallelRounds parallelRounds) {}
