package dev.tutti.benchmarks.projection;

/** A way to schedule. */
enum Policy {
  /** The kernel's default. */
  TIME,
  EVENTS,
  /** The kernel's scheduler, given no estimates. */
  NONE,
  /** The parts of {@code --fixed-partition}, each on one core. */
  FIXED,
  /** Longest first from one queue, knowing each cost beforehand. */
  FORESIGHT
}
