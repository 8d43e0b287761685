/** What an app uses to talk to other hosts: connections and datagrams. */
@NullMarked
package dev.tutti.net.socket;

import org.jspecify.annotations.NullMarked;
