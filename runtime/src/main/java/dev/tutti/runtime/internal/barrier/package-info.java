/** Learns what a global event touches, from calls that the processor weaves into a model's code. */
@NullMarked
package dev.tutti.runtime.internal.barrier;

import org.jspecify.annotations.NullMarked;
