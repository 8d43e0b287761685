/** Stand-ins for what a process has besides threads and sockets: clocks, randomness and streams. */
@NullMarked
package dev.tutti.programs.internal.system;

import org.jspecify.annotations.NullMarked;
