/**
 * Collects statistics and printed text on each thread, and merges them in an order that no thread
 * decides.
 */
@NullMarked
package dev.tutti.runtime.internal.record;

import org.jspecify.annotations.NullMarked;
