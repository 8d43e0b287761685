package dev.tutti.benchmarks.harness;

import java.io.IOException;

/**
 * What one run cost.
 *
 * @param fingerprint empty for a peer
 */
record Measurement(
    Execution process, double runSeconds, double packetHops, String fingerprint, Waiting waiting) {
  /** The share of the threads' time that went in waiting, or NaN where it is unknown. */
  record Waiting(double inAllRounds, double inSharedRounds) {
    static final Waiting UNKNOWN = new Waiting(Double.NaN, Double.NaN);
  }

  /** Takes a peer's output, which must have {@code run_seconds=} and {@code packet_hops=}. */
  static Measurement ofPeer(Execution process) throws IOException {
    return new Measurement(
        process, process.figure("run_seconds"), process.figure("packet_hops"), "", Waiting.UNKNOWN);
  }

  double nanosPerHop() {
    return runSeconds * 1e9 / packetHops;
  }
}
