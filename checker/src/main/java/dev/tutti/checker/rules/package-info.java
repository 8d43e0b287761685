/** What is an error or a warning, and how it is worded. */
@NullMarked
package dev.tutti.checker.rules;

import org.jspecify.annotations.NullMarked;
