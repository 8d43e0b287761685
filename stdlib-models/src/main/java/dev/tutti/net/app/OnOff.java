package dev.tutti.net.app;

import dev.tutti.net.App;
import dev.tutti.net.Host;
import dev.tutti.net.Payload;
import dev.tutti.net.socket.Socket;
import dev.tutti.net.topology.Rate;
import dev.tutti.runtime.Sim;
import org.jspecify.annotations.Nullable;

/**
 * Sends to a {@link Sink} at a steady rate while it is on, and nothing while it is off. It starts
 * on.
 */
public final class OnOff implements App {
  /**
   * When and how fast to send.
   *
   * @param rate of payload, while on
   * @param bytes the payload of each datagram or write
   * @param random whether the periods are exponential, with {@code on} and {@code off} as means
   */
  public record Pattern(Rate rate, int bytes, long on, long off, boolean random) {
    public Pattern {
      if (bytes < 1 || on < 1 || off < 0) {
        throw new IllegalArgumentException(
            "On/off traffic needs at least 1 byte, an on period above 0 and an off period from 0");
      }
    }
  }

  private final int destination;
  private final int port;
  private final Pattern pattern;
  private final boolean overTcp;
  private final long gap;
  private long timeLeft;
  private long onLeft;
  private @Nullable Socket socket;

  private OnOff(int destination, int port, Pattern pattern, long duration, boolean overTcp) {
    this.destination = destination;
    this.port = port;
    this.pattern = pattern;
    this.overTcp = overTcp;
    gap = Math.max(1, Math.round(8e12 * pattern.bytes() / (double) pattern.rate().bitsPerSecond()));
    timeLeft = duration;
  }

  public static OnOff overUdp(int destination, int port, Pattern pattern, long duration) {
    return new OnOff(destination, port, pattern, duration, false);
  }

  public static OnOff overTcp(int destination, int port, Pattern pattern, long duration) {
    return new OnOff(destination, port, pattern, duration, true);
  }

  @Override
  public void start(Host host) {
    if (overTcp) {
      socket = host.connect(destination, port, (from, payload) -> {});
    }
    onLeft = draw(pattern.on());
    send(host);
  }

  private void send(Host host) {
    if (socket != null) {
      socket.send(pattern.bytes());
    } else {
      host.sendDatagram(port, destination, port, Payload.zeros(pattern.bytes()));
    }
    // Only time spent on counts towards the next packet, so short periods keep the mean rate.
    long wait = gap;
    for (onLeft -= gap; onLeft <= 0 && wait < timeLeft; onLeft += draw(pattern.on())) {
      wait += draw(pattern.off());
    }
    if (wait < timeLeft) {
      timeLeft -= wait;
      Sim.schedule(wait, () -> send(host));
    } else if (socket != null) {
      socket.close();
    }
  }

  private long draw(long period) {
    return pattern.random()
        ? (long) Math.ceil((double) period * Sim.random().nextExponential())
        : period;
  }
}
