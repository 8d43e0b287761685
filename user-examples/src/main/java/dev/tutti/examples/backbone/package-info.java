/** RIP on a wide-area network, with a link that fails. */
@NullMarked
package dev.tutti.examples.backbone;

import org.jspecify.annotations.NullMarked;
