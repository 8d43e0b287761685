/** Replays the kernel's own schedules on measured costs, for more cores than the machine has. */
@NullMarked
package dev.tutti.benchmarks.projection;

import org.jspecify.annotations.NullMarked;
