/** Shared by the processor and the runtime. No part of the public API. */
@NullMarked
package dev.tutti.annotations.internal;

import org.jspecify.annotations.NullMarked;
