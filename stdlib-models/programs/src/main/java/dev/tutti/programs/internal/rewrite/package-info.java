/** Loads a program's classes with their calls of the JDK turned to stand-ins. */
@NullMarked
package dev.tutti.programs.internal.rewrite;

import org.jspecify.annotations.NullMarked;
