/** The choice of a packet's way: a policy over the shortest paths, or RIP. */
@NullMarked
package dev.tutti.net.routing;

import org.jspecify.annotations.NullMarked;
