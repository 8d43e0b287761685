/** What the processes of one run say to each other, whatever carries it. */
@NullMarked
package dev.tutti.runtime.internal.ranks;

import org.jspecify.annotations.NullMarked;
