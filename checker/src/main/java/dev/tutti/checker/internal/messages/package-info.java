/** Finds which objects of messages never change, and so are shared where others are copied. */
@NullMarked
package dev.tutti.checker.internal.messages;

import org.jspecify.annotations.NullMarked;
