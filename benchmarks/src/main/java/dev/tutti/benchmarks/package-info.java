/** Times whole processes, Tutti's and its peers', in alternation. */
@NullMarked
package dev.tutti.benchmarks;

import org.jspecify.annotations.NullMarked;
