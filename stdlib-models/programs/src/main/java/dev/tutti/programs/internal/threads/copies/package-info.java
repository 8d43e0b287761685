/**
 * Gives programs the running JDK's own executors, futures, queues, locks and timers. Their classes
 * are loaded again under other names, with their threads, parking and clocks simulated.
 */
@NullMarked
@Waive(
    check = {"SharedState", "Nondeterminism"},
    opaque = true,
    reason = "runs on the strands of one host, one at a time")
package dev.tutti.programs.internal.threads.copies;

import dev.tutti.annotations.Waive;
import org.jspecify.annotations.NullMarked;
