/** A closed queueing network. Jobs move without delay, so it cannot be cut. */
@NullMarked
package dev.tutti.benchmarks.pairs.queues;

import org.jspecify.annotations.NullMarked;
