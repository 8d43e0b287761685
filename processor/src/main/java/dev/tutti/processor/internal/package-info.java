/** Takes each class through the stages: read, validate, write. */
@NullMarked
package dev.tutti.processor.internal;

import org.jspecify.annotations.NullMarked;
