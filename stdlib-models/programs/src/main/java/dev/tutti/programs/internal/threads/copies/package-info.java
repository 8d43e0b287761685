/**
 * Gives programs the running JDK's own executors, futures, queues, locks and timers. Their classes
 * are loaded again under other names, with their threads, parking and clocks simulated.
 */
@NullMarked
package dev.tutti.programs.internal.threads.copies;

import org.jspecify.annotations.NullMarked;
