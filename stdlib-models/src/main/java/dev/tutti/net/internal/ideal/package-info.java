/** How soon a flow would end with the network to itself. Not for users. */
@NullMarked
package dev.tutti.net.internal.ideal;

import org.jspecify.annotations.NullMarked;
