package dev.tutti.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a field, of a node or of one of its parts, through which it reaches other nodes. Calling a
 * {@link Handler} through it makes an event at the other node. Beyond that, a handler may only read
 * the other node's final, immutable fields and call their plain getters.
 *
 * <p>The type is a node class or an interface with handlers, or an array, {@code Collection} or
 * {@code Map} (keys, values or both) of those. The field may be private, final or a record's
 * component, but not static or {@link Global}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Link {
  /**
   * The delay of a plain reference stored here: {@code "0"}, or a number and one of the units
   * {@code ps}, {@code ns}, {@code us}, {@code ms}, {@code s}, {@code min}, {@code h} and {@code
   * d}, as in {@code "3us"}. A link made by {@code World.link} keeps its own. Nodes that a link
   * without delay joins run on one thread at a time.
   *
   * <p>By default it is the target's {@link Node#delay}, or 0 if that has none.
   */
  String delay() default "";
}
