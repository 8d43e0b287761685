/** Stand-ins for threads, monitors and parking, on a simulated machine's strands. */
@NullMarked
package dev.tutti.programs.internal.threads;

import org.jspecify.annotations.NullMarked;
