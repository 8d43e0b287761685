package dev.tutti.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a class whose instances are nodes, once they are given to {@code World.add}. A node owns
 * everything reachable from its fields, {@link Link} and {@link Global} fields aside; those objects
 * are its <i>parts</i>. Subclasses are nodes too.
 *
 * <p>It needs no base class or particular constructor. A link is a generated subclass, so the class
 * cannot be final, sealed, private or local, nor a record or an enum.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Node {
  /**
   * Lets any node hold a reference to a node of this class, and reach it in this time or more, as
   * in {@code "20ms"}. Such references may travel in messages. They are the nodes themselves, so
   * they compare as in any Java program, and they hash by the node's id. Subclasses inherit the
   * delay, and {@code World.setNodeDelay} replaces it. By default there is none, and only a {@link
   * Link} field leads to the node.
   */
  String delay() default "";
}
