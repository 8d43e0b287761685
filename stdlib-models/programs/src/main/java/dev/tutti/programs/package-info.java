/** Runs compiled socket programs, which know nothing of Tutti, on simulated hosts. */
@NullMarked
package dev.tutti.programs;

import org.jspecify.annotations.NullMarked;
