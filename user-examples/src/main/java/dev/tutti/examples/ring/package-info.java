/** The smallest model: nodes, a link, a handler and a counter. */
@NullMarked
package dev.tutti.examples.ring;

import org.jspecify.annotations.NullMarked;
