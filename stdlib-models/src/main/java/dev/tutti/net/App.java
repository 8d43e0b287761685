package dev.tutti.net;

import dev.tutti.annotations.NodeCode;

/** A program on a host. It becomes a part of that host, so each host needs its own. */
@NodeCode
@FunctionalInterface
public interface App {
  /** Runs once, on the host. It may start flows and set timers. */
  void start(Host host);
}
