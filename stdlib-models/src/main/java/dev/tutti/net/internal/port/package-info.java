/** The kinds of port. Not for users. */
@NullMarked
package dev.tutti.net.internal.port;

import org.jspecify.annotations.NullMarked;
