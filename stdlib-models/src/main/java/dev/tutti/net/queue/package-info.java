/** How a port marks its packets, and in which order it sends them. */
@NullMarked
package dev.tutti.net.queue;

import org.jspecify.annotations.NullMarked;
