package dev.tutti.annotations.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a dispatcher or a model's spec with the version of the contract between generated code and
 * the runtime. A run reads it before any of that code, and refuses another version.
 *
 * <p>Every later runtime needs three things unchanged to get that far: this annotation, the names
 * of those generated classes, and the method that a generated {@code Main} calls.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface GeneratedFor {
  /**
   * Raise this when code from an earlier processor could fail to link or act otherwise: when a
   * member that it uses changes, or the meaning of its words, or the notes on messages.
   */
  int CURRENT = 2;

  int value();
}
