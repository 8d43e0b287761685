/** Packet captures: what nodes report, and the pcap files made of it. Not for users. */
@NullMarked
package dev.tutti.net.internal.capture;

import org.jspecify.annotations.NullMarked;
