/** The socket programs of Distributed ONE's experiment. They use only the JDK. */
@NullMarked
package dev.tutti.benchmarks.one;

import org.jspecify.annotations.NullMarked;
