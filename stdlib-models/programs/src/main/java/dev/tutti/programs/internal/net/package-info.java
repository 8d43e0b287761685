/** Programs' sockets and names, and the bridge from them to the simulated TCP and UDP. */
@NullMarked
package dev.tutti.programs.internal.net;

import org.jspecify.annotations.NullMarked;
