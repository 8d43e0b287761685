/** What the readers of text files share. Not for users. */
@NullMarked
package dev.tutti.net.internal.text;

import org.jspecify.annotations.NullMarked;
