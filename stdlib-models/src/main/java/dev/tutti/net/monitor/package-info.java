/** What can be watched of a network while it runs. */
@NullMarked
package dev.tutti.net.monitor;

import org.jspecify.annotations.NullMarked;
