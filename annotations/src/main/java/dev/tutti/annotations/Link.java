package dev.tutti.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a field, of a node or of one of its parts, through which it reaches other nodes. Calling a
 * {@link Handler} through it makes an event at the other node.
 *
 * <p>The type is a node class or an interface with handlers, or an array, {@code List} or {@code
 * Map} (values) of those.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Link {
  /**
   * The delay of a plain reference stored here, such as {@code "3us"}. A link made by {@code
   * World.link} keeps its own.
   */
  String delay() default "0";
}
