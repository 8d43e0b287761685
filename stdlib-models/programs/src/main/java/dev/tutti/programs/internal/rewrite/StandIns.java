package dev.tutti.programs.internal.rewrite;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** How a public class that the rewriter lists says what it stands in for. */
public final class StandIns {
  private StandIns() {}

  /**
   * On a class: a program that makes or extends its superclass gets this one, by the same
   * constructors.
   */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE)
  public @interface ForSuperclass {}

  /** On a static method: serves calls of the static method with its name and parameters. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  public @interface ForStatic {
    Class<?> value();
  }

  /**
   * On a static method: serves calls of its first parameter's method with its name and the other
   * parameters, on subtypes and through {@code super} too, unless the program's class overrides it.
   */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  public @interface ForInstance {}

  /** On a static method: serves {@code new} of the class that it returns, with its parameters. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  public @interface ForConstructor {}
}
