/** The last stage: writes the links, dispatchers and main classes of what is valid. */
@NullMarked
package dev.tutti.processor.internal.write;

import org.jspecify.annotations.NullMarked;
