package dev.tutti.runtime.internal.kernel;

import dev.tutti.runtime.internal.event.EventBlock;
import dev.tutti.runtime.internal.event.Route;
import org.jspecify.annotations.Nullable;

/** An event as an object: how global events send, and all that the sequential kernel knows. */
public record Event(
    long time,
    int sender,
    int link,
    long order,
    int target,
    int handler,
    EventBlock arguments,
    @Nullable Object part,
    @Nullable Object attachment) {

  /** Makes an event whose arguments are still to be written. */
  public static Event blank(
      long time,
      int sender,
      long order,
      Route route,
      int handler,
      int words,
      @Nullable Object attachment) {
    return new Event(
        time,
        sender,
        route.link,
        order,
        route.target,
        handler,
        new EventBlock(words),
        route.part,
        attachment);
  }
}
