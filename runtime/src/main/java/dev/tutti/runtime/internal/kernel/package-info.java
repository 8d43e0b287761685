/** What a run asks of a kernel, and the plain kernel against which the fast one is tested. */
@NullMarked
package dev.tutti.runtime.internal.kernel;

import org.jspecify.annotations.NullMarked;
