package dev.tutti.conformance.checkpoint;

/** A class that no code of {@link Relay} names. */
final class Stranger {}
