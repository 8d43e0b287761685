/** Starting flows, and recording what became of them. Not for users. */
@NullMarked
package dev.tutti.net.internal.flow;

import org.jspecify.annotations.NullMarked;
