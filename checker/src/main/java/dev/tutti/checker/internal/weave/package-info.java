/**
 * Rewrites the class files that have passed the check, where Java alone cannot do what a model
 * means.
 */
@NullMarked
package dev.tutti.checker.internal.weave;

import org.jspecify.annotations.NullMarked;
