package dev.tutti.benchmarks;

/** What one run cost. Only Tutti has a fingerprint; a peer's is empty. */
record Measurement(Execution process, double runSeconds, double packetHops, String fingerprint) {
  double nanosPerHop() {
    return runSeconds * 1e9 / packetHops;
  }
}
