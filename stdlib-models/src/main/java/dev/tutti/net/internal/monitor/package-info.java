/** What is recorded of a network over time, and the files that it goes to. */
@NullMarked
package dev.tutti.net.internal.monitor;

import org.jspecify.annotations.NullMarked;
