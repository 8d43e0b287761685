/** Stand-ins for what a process has besides threads and sockets: clocks, randomness and streams. */
@NullMarked
@Waive(
    check = {"SharedState", "Nondeterminism"},
    opaque = true,
    reason = "runs on the strands of one host, one at a time")
package dev.tutti.programs.internal.system;

import dev.tutti.annotations.Waive;
import org.jspecify.annotations.NullMarked;
