/** The apps that are built in. */
@NullMarked
package dev.tutti.net.app;

import org.jspecify.annotations.NullMarked;
