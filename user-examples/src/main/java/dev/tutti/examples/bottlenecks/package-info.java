/** The DCTCP paper's experiment with two bottlenecks. */
@NullMarked
package dev.tutti.examples.bottlenecks;

import org.jspecify.annotations.NullMarked;
