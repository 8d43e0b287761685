/** Objects as bytes, exactly as they are in the heap: what checkpoints keep and ranks exchange. */
@NullMarked
package dev.tutti.runtime.internal.state;

import org.jspecify.annotations.NullMarked;
