/** Joins programs to their hosts, and reports what became of them. */
@NullMarked
package dev.tutti.programs.internal.host;

import org.jspecify.annotations.NullMarked;
