/** A congestion control in one file. */
@NullMarked
package dev.tutti.examples.congestion;

import org.jspecify.annotations.NullMarked;
