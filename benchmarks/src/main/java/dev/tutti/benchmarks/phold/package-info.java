/**
 * PHOLD, the standard test of a parallel kernel: 4,096 LPs with 16 events each, a quarter of them
 * sent to a random LP, after 0.5 plus an exponential of mean 0.5.
 */
@NullMarked
package dev.tutti.benchmarks.phold;

import org.jspecify.annotations.NullMarked;
