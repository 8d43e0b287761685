package dev.tutti.checker.internal.messages;

import dev.tutti.checker.internal.program.Site;
import org.jspecify.annotations.Nullable;

/**
 * Why objects must be copied.
 *
 * @param deed completes a sentence whose subject is the site's method, or stands alone without one
 */
record Change(@Nullable Site site, String deed) {
  @Override
  public String toString() {
    return site == null ? deed : site.method + " " + deed + " (" + site.location() + ")";
  }
}
