package dev.tutti.programs.internal.net;

import java.net.SocketException;
import java.net.SocketOption;
import java.net.SocketOptions;
import java.net.StandardSocketOptions;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A socket's options, with Linux's defaults and limits. Most are only remembered. */
final class Options {
  private static final int LEAST_SEND_BUFFER = 2304;
  private static final int LEAST_RECEIVE_BUFFER = 1152;
  private static final int LARGEST_BUFFER = 212_992;
  private static final int DATAGRAM_BUFFER = LARGEST_BUFFER / 2;
  private static final int STREAM_SEND_BUFFER = 43_520;
  private static final int STREAM_RECEIVE_BUFFER = 65_536;

  private static final Map<SocketOption<?>, Integer> STANDARD = new LinkedHashMap<>();

  static {
    STANDARD.put(StandardSocketOptions.SO_SNDBUF, SocketOptions.SO_SNDBUF);
    STANDARD.put(StandardSocketOptions.SO_RCVBUF, SocketOptions.SO_RCVBUF);
    STANDARD.put(StandardSocketOptions.SO_REUSEADDR, SocketOptions.SO_REUSEADDR);
    STANDARD.put(StandardSocketOptions.SO_KEEPALIVE, SocketOptions.SO_KEEPALIVE);
    STANDARD.put(StandardSocketOptions.SO_LINGER, SocketOptions.SO_LINGER);
    STANDARD.put(StandardSocketOptions.SO_BROADCAST, SocketOptions.SO_BROADCAST);
    STANDARD.put(StandardSocketOptions.TCP_NODELAY, SocketOptions.TCP_NODELAY);
    STANDARD.put(StandardSocketOptions.IP_TOS, SocketOptions.IP_TOS);
  }

  private final Map<Integer, Object> defaults;
  private final Map<Integer, Object> chosen = new HashMap<>();

  /** In milliseconds, with 0 for none. */
  int timeout;

  private Options(Map<Integer, Object> defaults) {
    this.defaults = defaults;
  }

  static Options ofStream(boolean isServer) {
    return new Options(
        Map.of(
            SocketOptions.SO_SNDBUF,
            STREAM_SEND_BUFFER,
            SocketOptions.SO_RCVBUF,
            STREAM_RECEIVE_BUFFER,
            SocketOptions.SO_REUSEADDR,
            isServer,
            SocketOptions.SO_KEEPALIVE,
            false,
            SocketOptions.SO_LINGER,
            -1,
            SocketOptions.SO_OOBINLINE,
            false,
            SocketOptions.TCP_NODELAY,
            false,
            SocketOptions.IP_TOS,
            0));
  }

  static Options ofDatagrams() {
    return new Options(
        Map.of(
            SocketOptions.SO_SNDBUF,
            DATAGRAM_BUFFER,
            SocketOptions.SO_RCVBUF,
            DATAGRAM_BUFFER,
            SocketOptions.SO_REUSEADDR,
            false,
            SocketOptions.SO_BROADCAST,
            true,
            SocketOptions.IP_TOS,
            0));
  }

  /** Returns what an accepted socket inherits, which is all but the timeout. */
  Options copy() {
    Options copy = new Options(defaults);
    copy.chosen.putAll(chosen);
    return copy;
  }

  boolean isChosen(int option) {
    return chosen.containsKey(option);
  }

  /** Returns the bytes that a buffer holds. Linux grants twice what is asked for. */
  int capacity(int option) {
    return 2 * number(option);
  }

  int number(int option) {
    return (Integer) Objects.requireNonNull(chosen.getOrDefault(option, defaults.get(option)));
  }

  Object get(int option) throws SocketException {
    if (option == SocketOptions.SO_TIMEOUT) {
      return timeout;
    }
    Object value = chosen.getOrDefault(option, defaults.get(option));
    if (value == null) {
      throw new SocketException("Unknown option " + option);
    }
    return value;
  }

  void set(int option, Object value) throws SocketException {
    switch (option) {
      case SocketOptions.SO_TIMEOUT -> timeout = (Integer) value;
      case SocketOptions.SO_SNDBUF -> chosen.put(option, limited(value, LEAST_SEND_BUFFER));
      case SocketOptions.SO_RCVBUF -> chosen.put(option, limited(value, LEAST_RECEIVE_BUFFER));
      case SocketOptions.SO_LINGER ->
          chosen.put(option, value instanceof Integer seconds ? Math.max(-1, seconds) : -1);
      default -> {
        if (!defaults.containsKey(option)) {
          throw new SocketException("Unknown option " + option);
        }
        chosen.put(option, value);
      }
    }
  }

  private static int limited(Object size, int least) {
    if ((Integer) size < 0) {
      throw new IllegalArgumentException("Invalid send/receive buffer size");
    }
    return Math.max(least, Math.min(LARGEST_BUFFER, (Integer) size));
  }

  Set<SocketOption<?>> supported() {
    Set<SocketOption<?>> supported = new LinkedHashSet<>(STANDARD.keySet());
    supported.removeIf(name -> !defaults.containsKey(STANDARD.get(name)));
    return supported;
  }

  int numberOf(SocketOption<?> name) {
    Integer option = STANDARD.get(name);
    if (option == null || !defaults.containsKey(option)) {
      throw new UnsupportedOperationException("'" + name + "' not supported");
    }
    return option;
  }

  static Object checked(SocketOption<?> name, @Nullable Object value) {
    if (value == null || !name.type().isInstance(value)) {
      throw new IllegalArgumentException("Invalid value '" + value + "'");
    }
    return value;
  }
}
