/**
 * The parallel kernel. Start reading at {@link dev.tutti.runtime.internal.adaptive.AdaptiveKernel}.
 */
@NullMarked
package dev.tutti.runtime.internal.adaptive;

import org.jspecify.annotations.NullMarked;
