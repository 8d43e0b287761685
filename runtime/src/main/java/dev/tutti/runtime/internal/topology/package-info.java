/** Finds the links in the nodes' fields, and cuts the graph that they make. */
@NullMarked
package dev.tutti.runtime.internal.topology;

import org.jspecify.annotations.NullMarked;
