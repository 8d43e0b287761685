/** Rumors that wander through a random graph, each a changing object with a list and a string. */
@NullMarked
package dev.tutti.benchmarks.pairs.overlay;

import org.jspecify.annotations.NullMarked;
