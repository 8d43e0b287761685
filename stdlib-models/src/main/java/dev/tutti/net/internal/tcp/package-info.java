/** The two ends of a TCP connection. Not for users. */
@NullMarked
package dev.tutti.net.internal.tcp;

import org.jspecify.annotations.NullMarked;
