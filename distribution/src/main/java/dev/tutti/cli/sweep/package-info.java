/** The work of {@code tutti sweep}: plan the runs, start them, and gather their results. */
@NullMarked
package dev.tutti.cli.sweep;

import org.jspecify.annotations.NullMarked;
