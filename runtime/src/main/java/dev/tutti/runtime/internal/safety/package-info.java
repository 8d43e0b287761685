/**
 * Makes sure that the code which runs was checked, and audits the objects that javac cannot see.
 */
@NullMarked
package dev.tutti.runtime.internal.safety;

import org.jspecify.annotations.NullMarked;
