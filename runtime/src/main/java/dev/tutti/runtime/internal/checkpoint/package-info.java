/** The files of checkpoints: their format, their folders, and what may be read from them. */
@NullMarked
package dev.tutti.runtime.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
