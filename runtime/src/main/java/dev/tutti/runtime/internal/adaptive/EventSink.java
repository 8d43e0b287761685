package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.event.EventBlock;

/** Takes over a stored event. */
interface EventSink {
  void accept(EventBlock block, int at);
}
