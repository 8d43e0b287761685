/** A plain single-threaded simulation after its port, which docs/porting.md walks through. */
@NullMarked
package dev.tutti.examples.porting;

import org.jspecify.annotations.NullMarked;
