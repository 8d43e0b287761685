/** Kademlia: iterative lookups with timeouts, while peers join and leave. */
@NullMarked
package dev.tutti.benchmarks.pairs.dht;

import org.jspecify.annotations.NullMarked;
