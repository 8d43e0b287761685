/** Everything that is timed. {@code benchmarks/run --help} lists the commands. */
@NullMarked
package dev.tutti.benchmarks;

import org.jspecify.annotations.NullMarked;
