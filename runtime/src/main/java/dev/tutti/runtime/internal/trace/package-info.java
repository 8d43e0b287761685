/** Lists the events of chosen nodes. */
@NullMarked
package dev.tutti.runtime.internal.trace;

import org.jspecify.annotations.NullMarked;
