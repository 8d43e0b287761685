/** The second stage: finds each misuse of the annotations. */
@NullMarked
package dev.tutti.processor.internal.validate;

import org.jspecify.annotations.NullMarked;
