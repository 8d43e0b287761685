/** Miners that announce, request and relay blocks, and start mining anew at each block. */
@NullMarked
package dev.tutti.benchmarks.pairs.blockchain;

import org.jspecify.annotations.NullMarked;
