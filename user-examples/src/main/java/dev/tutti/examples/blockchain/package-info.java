/**
 * A peer-to-peer network whose messages carry references to nodes, and a shared chain of blocks.
 */
@NullMarked
package dev.tutti.examples.blockchain;

import org.jspecify.annotations.NullMarked;
