/** Tells a person how far a run is, and where it is stuck. None of it affects results. */
@NullMarked
package dev.tutti.runtime.internal.progress;

import org.jspecify.annotations.NullMarked;
