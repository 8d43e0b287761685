/** The first stage: describes a model's classes, and judges nothing. */
@NullMarked
package dev.tutti.processor.internal.read;

import org.jspecify.annotations.NullMarked;
