/** Copies and hashes the arguments that are not flat, and looks inside the objects of a model. */
@NullMarked
package dev.tutti.runtime.internal.value;

import org.jspecify.annotations.NullMarked;
