/** Datagrams, and flows made of them. Not for users. */
@NullMarked
package dev.tutti.net.internal.udp;

import org.jspecify.annotations.NullMarked;
