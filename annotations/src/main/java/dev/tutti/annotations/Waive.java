package dev.tutti.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Turns the named safety checks off for one declaration. On a field it covers the uses of that
 * field. On a method or a constructor it covers its own lines, but not the methods that it calls.
 * On a class it covers all that is declared within.
 *
 * <p>Thread safety and repeatable results are then up to you: compare the fingerprints of {@code
 * --threads 1} and {@code --threads 2}.
 */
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
  /**
   * One or more tags, as errors spell them: {@code CrossNodeAccess}, {@code UnlinkedNode}, {@code
   * SharedState}, {@code GlobalWrite}, {@code UnsafeMessage}, {@code Nondeterminism}, {@code
   * DirectHandlerCall}, {@code LinkComparison} or {@code CopiedIdentity}.
   */
  String[] check();

  /** Why the code is safe all the same. It cannot be blank. */
  String reason();

  /**
   * Whether the code of this class or package is not analysed at all, so that calls into it count
   * as harmless. This is for machinery with threads of its own, and for code too tangled to check.
   * Its static fields go neither into checkpoints nor to other ranks. A member's waiver cannot be
   * opaque, and a package's must be.
   */
  boolean opaque() default false;
}
