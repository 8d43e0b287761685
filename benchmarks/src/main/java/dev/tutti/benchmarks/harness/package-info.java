/** Times whole processes, Tutti's and its peers', in alternation. */
@NullMarked
package dev.tutti.benchmarks.harness;

import org.jspecify.annotations.NullMarked;
