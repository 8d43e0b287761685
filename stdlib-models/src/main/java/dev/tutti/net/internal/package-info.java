/** What the library's parts share. Not for users. */
@NullMarked
package dev.tutti.net.internal;

import org.jspecify.annotations.NullMarked;
