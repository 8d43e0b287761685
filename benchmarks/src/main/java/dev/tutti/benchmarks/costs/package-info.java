/** Small models that each run with and without one feature, to show what the feature costs. */
@NullMarked
package dev.tutti.benchmarks.costs;

import org.jspecify.annotations.NullMarked;
