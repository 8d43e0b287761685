/** Finding paths, and forwarding along them. Not for users. */
@NullMarked
package dev.tutti.net.internal.routing;

import org.jspecify.annotations.NullMarked;
