/** What a model calls while it runs, and how a test runs one. */
@NullMarked
package dev.tutti.runtime;

import org.jspecify.annotations.NullMarked;
