package dev.tutti.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * On a method of the model: a global event, which runs while every node is paused and may read and
 * change any node and the topology. It may take a {@code World}.
 *
 * <p>On a field: state that nodes share. Handlers may read it and all it reaches; only global
 * events may write.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.FIELD})
public @interface Global {
  /** When the method runs: {@code "start"}, {@code "end"} or a time such as {@code "5ms"}. */
  String at() default "";

  /** The period of a repeating event. It first runs at {@link #at}, or else after one period. */
  String every() default "";
}
