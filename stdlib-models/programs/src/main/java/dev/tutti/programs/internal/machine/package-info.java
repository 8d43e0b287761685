/**
 * A simulated host's processor: the threads of its programs, run one at a time in simulated time.
 */
@NullMarked
@Waive(
    check = {"SharedState", "Nondeterminism"},
    opaque = true,
    reason = "a machine serves one host, and a baton lets one of its threads run at a time")
package dev.tutti.programs.internal.machine;

import dev.tutti.annotations.Waive;
import org.jspecify.annotations.NullMarked;
