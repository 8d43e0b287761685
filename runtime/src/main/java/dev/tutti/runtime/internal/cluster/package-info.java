/**
 * Runs one model in several processes. The leader builds it and runs the global events; between
 * those, followers borrow nodes.
 */
@NullMarked
package dev.tutti.runtime.internal.cluster;

import org.jspecify.annotations.NullMarked;
