/** Stand-ins for threads, monitors and parking, on a simulated machine's strands. */
@NullMarked
@Waive(
    check = {"SharedState", "Nondeterminism"},
    opaque = true,
    reason = "runs on the strands of one host, one at a time")
package dev.tutti.programs.internal.threads;

import dev.tutti.annotations.Waive;
import org.jspecify.annotations.NullMarked;
