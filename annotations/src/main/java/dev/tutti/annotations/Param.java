package dev.tutti.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a field of the model a command-line option, named in kebab-case, with the field's value as
 * its default. The field is not static or final, and is set before the first global event.
 *
 * <p>The type is a primitive or its box, {@code String}, an enum, {@code Path}, {@code File}, a
 * class with a static {@code parse(String)} method, or an array or {@code List} of those. A field
 * whose class has {@code @Param} fields of its own is a group: those become the options, and the
 * field may be final. A group's {@link #help} is its heading.
 *
 * <p>In a {@link NodeCode} class that an option of the network library names, the field is a
 * setting, as in {@code --queue Mine:max-wait=1ms}. It is set after each object's constructor.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Param {
  /** The option's line in {@code --help}. */
  String help() default "";

  /** Whether this {@code long} holds a time, and is written with a unit, as in {@code 3us}. */
  boolean time() default false;

  /** Whether commas divide the values of an array or list. If not, each use gives one value. */
  boolean split() default true;
}
