package dev.tutti.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the class that holds a simulation's {@linkplain Param options} and {@linkplain Global
 * global events}. It is a concrete top-level or static class, not private, with a constructor
 * without parameters. The processor generates a main class that runs it.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Model {
  /**
   * The simple name of the class with the {@code main} method, generated in the same package. Two
   * models of one package need different names.
   */
  String main() default "Main";

  /**
   * The length of a tick, in which the model's times are counted: a power of ten from {@code "1ps"}
   * to {@code "1s"}. Picoseconds reach 106 days, nanoseconds 292 years, and each step ten times as
   * far. {@code Time}, the options and the result files keep their stated units. The network
   * library needs picoseconds.
   */
  String resolution() default "1ps";
}
