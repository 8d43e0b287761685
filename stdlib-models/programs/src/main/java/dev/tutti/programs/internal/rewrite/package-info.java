/** Loads a program's classes with their calls of the JDK turned to stand-ins. */
@NullMarked
@Waive(
    check = {"SharedState", "Nondeterminism"},
    opaque = true,
    reason = "its caches are thread-safe, and hold pure functions of the class files")
package dev.tutti.programs.internal.rewrite;

import dev.tutti.annotations.Waive;
import org.jspecify.annotations.NullMarked;
