package dev.tutti.runtime.internal.run;

import java.util.List;

/**
 * What reflection cannot tell about a model. One is generated for each {@code @Model} class. It has
 * a public constructor without parameters, and is named by the binary name of the model, with
 * {@code _} for {@code $}, then {@code _Spec}.
 */
public abstract class ModelSpec {
  private final List<String> globalEvents;

  /**
   * Takes the {@code @Global} methods, each as {@code binary.class.Name#method}, inherited ones
   * first and then in the order of the source. Events at one time run in this order.
   */
  protected ModelSpec(String... globalEvents) {
    this.globalEvents = List.of(globalEvents);
  }

  final List<String> globalEvents() {
    return globalEvents;
  }
}
