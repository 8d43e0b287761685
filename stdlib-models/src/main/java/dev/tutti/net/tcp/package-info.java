/** TCP's congestion control: the extension point, and the algorithms that are built in. */
@NullMarked
package dev.tutti.net.tcp;

import org.jspecify.annotations.NullMarked;
