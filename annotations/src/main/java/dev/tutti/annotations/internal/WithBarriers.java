package dev.tutti.annotations.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a class whose file tells the runtime what a global event touches. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface WithBarriers {
  /** Hashes of what its barriers allow for in other classes, which may be compiled again alone. */
  int[] value();
}
