package dev.tutti.checker.internal.messages;

import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.Site;
import org.jspecify.annotations.Nullable;

/**
 * Why objects must be copied.
 *
 * @param deed completes a sentence whose subject is the site's method, or stands alone without one
 */
record Change(@Nullable Site site, String deed) {
  /** Returns it as the reason for copying what leads to a changing class by some fields. */
  Change behind(String fields, ClassInfo changing) {
    return new Change(
        null, "it may lead through " + fields + " to a " + changing + ", and " + this);
  }

  @Override
  public String toString() {
    return site == null ? deed : site.method + " " + deed + " (" + site.location() + ")";
  }
}
