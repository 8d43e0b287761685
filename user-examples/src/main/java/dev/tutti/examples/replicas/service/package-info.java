/** A replicated set of entries. It uses only the JDK, and runs on a real network too. */
@NullMarked
package dev.tutti.examples.replicas.service;

import org.jspecify.annotations.NullMarked;
