/**
 * Events as generated code and the kernels see them: routes out, dispatchers in, and the running
 * thread's context.
 */
@NullMarked
package dev.tutti.runtime.internal.event;

import org.jspecify.annotations.NullMarked;
