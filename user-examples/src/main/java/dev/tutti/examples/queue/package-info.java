/** A queue that is not about packets: alarms, random numbers and a histogram. */
@NullMarked
package dev.tutti.examples.queue;

import org.jspecify.annotations.NullMarked;
