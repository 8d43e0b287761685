/**
 * A simulated host's processor: the threads of its programs, run one at a time in simulated time.
 */
@NullMarked
package dev.tutti.programs.internal.machine;

import org.jspecify.annotations.NullMarked;
