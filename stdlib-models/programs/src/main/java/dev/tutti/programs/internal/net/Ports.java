package dev.tutti.programs.internal.net;

import java.net.BindException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Who has each of a host's ports, in one protocol. */
final class Ports<T> {
  private static final int FIRST_EPHEMERAL = 32_768;
  private static final int EPHEMERAL = 61_000 - FIRST_EPHEMERAL;

  private final Map<Integer, T> owners = new HashMap<>();
  private int next;

  static BindException inUse() {
    return new BindException("Address already in use");
  }

  /** Takes a port, or with 0 the next free ephemeral one, and returns it. */
  int take(int port, T owner) throws BindException {
    if (port != 0) {
      if (owners.putIfAbsent(port, owner) != null) {
        throw inUse();
      }
      return port;
    }
    for (int tries = 0; tries < EPHEMERAL; tries++) {
      int candidate = FIRST_EPHEMERAL + next;
      next = (next + 1) % EPHEMERAL;
      if (owners.putIfAbsent(candidate, owner) == null) {
        return candidate;
      }
    }
    throw inUse();
  }

  @Nullable T owner(int port) {
    return owners.get(port);
  }

  void free(int port, T owner) {
    owners.remove(port, owner);
  }
}
