/**
 * Models in everyday Java, each beside the plain program that it was ported from. The two draw the
 * same random numbers, and so print the same line.
 */
@NullMarked
package dev.tutti.benchmarks.pairs;

import org.jspecify.annotations.NullMarked;
