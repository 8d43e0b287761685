/** Runs the checker on the class files that javac has written, and reports at their sources. */
@NullMarked
package dev.tutti.processor.internal.check;

import org.jspecify.annotations.NullMarked;
