/** Ordinary socket programs on simulated hosts, through a partition. */
@NullMarked
package dev.tutti.examples.replicas;

import org.jspecify.annotations.NullMarked;
