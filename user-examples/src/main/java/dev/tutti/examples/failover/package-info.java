/** Links with their own delays, changes of topology, and a table. */
@NullMarked
package dev.tutti.examples.failover;

import org.jspecify.annotations.NullMarked;
