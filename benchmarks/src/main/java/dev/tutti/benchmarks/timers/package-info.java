/** What a timer costs, through the public API. */
@NullMarked
package dev.tutti.benchmarks.timers;

import org.jspecify.annotations.NullMarked;
