/** Programs' sockets and names, and the bridge from them to the simulated TCP and UDP. */
@NullMarked
@Waive(
    check = {"SharedState", "Nondeterminism"},
    opaque = true,
    reason = "a stack serves one host, whose handlers and strands take turns")
package dev.tutti.programs.internal.net;

import dev.tutti.annotations.Waive;
import org.jspecify.annotations.NullMarked;
