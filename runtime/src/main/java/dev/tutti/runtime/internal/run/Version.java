package dev.tutti.runtime.internal.run;

import java.util.Objects;

/** Tutti's version, from the manifest of its jar. */
final class Version {
  static final String NUMBER =
      Objects.requireNonNullElse(
          Version.class.getPackage().getImplementationVersion(), "unpackaged");

  private Version() {}
}
