package dev.tutti.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Turns one safety check off within the annotated declaration. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({
  ElementType.TYPE,
  ElementType.METHOD,
  ElementType.CONSTRUCTOR,
  ElementType.FIELD,
  ElementType.PACKAGE
})
public @interface Waive {
  /** The tags of the checks, such as {@code "SharedState"}. */
  String[] check();

  /** Why the code is safe all the same. It cannot be blank. */
  String reason();

  /**
   * On a class or a package: its code is not analysed at all, and calls into it are taken to be
   * harmless. This is for machinery with threads of its own. A package's waiver needs it.
   */
  boolean opaque() default false;
}
