/** Links that global events add and remove under traffic. */
@NullMarked
package dev.tutti.examples.optical;

import org.jspecify.annotations.NullMarked;
