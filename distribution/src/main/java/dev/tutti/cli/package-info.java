/** The commands of {@code tutti}. */
@NullMarked
package dev.tutti.cli;

import org.jspecify.annotations.NullMarked;
