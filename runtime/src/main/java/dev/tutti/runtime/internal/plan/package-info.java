/** Divides a model among the ranks of a cluster, by its expected and its measured load. */
@NullMarked
package dev.tutti.runtime.internal.plan;

import org.jspecify.annotations.NullMarked;
