/** One run from its command line to its summary: options, global events, output and exit status. */
@NullMarked
package dev.tutti.runtime.internal.run;

import org.jspecify.annotations.NullMarked;
