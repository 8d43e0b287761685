package dev.tutti.net;

import dev.tutti.net.queue.Marking;
import dev.tutti.net.queue.QueueDiscipline;
import dev.tutti.net.topology.Cable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How one port queues. The buffer and the marking hold for each of the discipline's queues.
 *
 * @param discipline makes the port's own discipline. Null is first in, first out, at its fastest.
 */
public record PortSettings(
    QueueSize buffer, Marking marking, @Nullable Supplier<? extends QueueDiscipline> discipline) {
  static final QueueSize DEFAULT_ECN_THRESHOLD = new QueueSize(65);

  public static final PortSettings DEFAULT =
      new PortSettings(new QueueSize(2666), new Marking.Step(DEFAULT_ECN_THRESHOLD), null);

  /** Picks the settings of each port. */
  @FunctionalInterface
  public interface Rule {
    /** Returns the settings for the port of {@code node} on {@code cable}, given the usual ones. */
    PortSettings at(int node, Cable cable, PortSettings usual);
  }

  public PortSettings withBuffer(QueueSize buffer) {
    return new PortSettings(buffer, marking, discipline);
  }

  public PortSettings withMarking(Marking marking) {
    return new PortSettings(buffer, marking, discipline);
  }

  public PortSettings withDiscipline(Supplier<? extends QueueDiscipline> discipline) {
    return new PortSettings(buffer, marking, discipline);
  }
}
