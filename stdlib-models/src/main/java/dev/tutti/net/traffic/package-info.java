/** Who sends how much to whom: listed flows, and traffic that is generated as the run goes. */
@NullMarked
package dev.tutti.net.traffic;

import org.jspecify.annotations.NullMarked;
