package dev.tutti.net.internal.port;

import dev.tutti.net.Packet;
import dev.tutti.net.PortSettings;
import dev.tutti.net.QueueSize;
import dev.tutti.net.queue.Fifo;
import dev.tutti.net.queue.Marking;
import dev.tutti.net.queue.QueueDiscipline;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A discipline, with a buffer and marking in front of each of its queues. */
final class PacketStore {
  private final QueueDiscipline discipline;
  private final QueueSize buffer;
  private final Marking marking;
  private final List<Backlog> backlogs = new ArrayList<>(1);
  private int size;

  PacketStore(PortSettings settings) {
    discipline = settings.discipline() == null ? new Fifo() : settings.discipline().get();
    buffer = settings.buffer();
    marking = settings.marking();
  }

  /** Keeps the packet, or drops it at {@code port}. See {@link Backlog#admit}. */
  void offer(Packet packet, boolean waits, LinkPort port) {
    Backlog backlog = backlogOf(packet);
    Packet admitted = backlog.admit(packet, waits, port);
    if (admitted != null && discipline.offer(admitted)) {
      backlog.add(admitted);
      size++;
    } else {
      port.drop(packet.envelope(), packet.connection(), packet.flags());
    }
  }

  @Nullable Packet poll(int paused) {
    Packet packet = size == 0 ? null : discipline.poll(paused);
    if (packet != null) {
      backlogOf(packet).remove(packet);
      size--;
    }
    return packet;
  }

  int size() {
    return size;
  }

  private Backlog backlogOf(Packet packet) {
    int queue = discipline.queueOf(Packet.classOf(packet.flags()));
    if (queue < 0 || queue >= Packet.CLASSES) {
      throw new IllegalStateException("A discipline's queueOf must give 0 to 7, not " + queue);
    }
    while (backlogs.size() <= queue) {
      backlogs.add(new Backlog(buffer, marking));
    }
    return backlogs.get(queue);
  }
}
