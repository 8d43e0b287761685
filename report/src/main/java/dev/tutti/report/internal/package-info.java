/** Pages that show results: the shell that they share, a run's report, and its live server. */
@NullMarked
package dev.tutti.report.internal;

import org.jspecify.annotations.NullMarked;
