/** Hosts, switches and the network that joins them. Start at {@link dev.tutti.net.Network}. */
@NullMarked
package dev.tutti.net;

import org.jspecify.annotations.NullMarked;
