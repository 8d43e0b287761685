/** The annotation processor, which javac finds on the processor path. */
@NullMarked
package dev.tutti.processor;

import org.jspecify.annotations.NullMarked;
