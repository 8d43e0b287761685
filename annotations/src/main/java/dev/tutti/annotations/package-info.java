/** The annotations that turn ordinary Java classes into a model. */
@NullMarked
package dev.tutti.annotations;

import org.jspecify.annotations.NullMarked;
