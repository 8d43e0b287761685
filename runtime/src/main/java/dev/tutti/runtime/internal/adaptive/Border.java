package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.event.EventBlock;
import dev.tutti.runtime.internal.kernel.Controls;
import dev.tutti.runtime.internal.ranks.MessageBytes;
import dev.tutti.runtime.internal.ranks.Peers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Joins one rank's rounds to the others'. Each other rank is one more bundle, so sending to it
 * costs a handler nothing extra. Its lanes cross over when their slot comes up, and until then any
 * rank may hold an event, wherever its node has moved.
 *
 * <p>A message is the number of words, the events' words, and an image of their attachments.
 */
final class Border {
  private final Peers peers;
  private final long[] votes = new long[4];
  private final ByteBuffer[] outgoing;
  private final List<Object> attachments = new ArrayList<>();
  private final EventBlock arrived = new EventBlock(Chunk.LARGE);

  long waitedNanos;
  long messagingNanos;

  Border(Peers peers) {
    this.peers = peers;
    outgoing = new ByteBuffer[peers.ranks.size()];
    Arrays.setAll(outgoing, rank -> newBuffer(Chunk.LARGE));
  }

  int rank() {
    return peers.ranks.rank();
  }

  int size() {
    return outgoing.length;
  }

  /** Tells the others this rank's state, and learns the whole run's. */
  void agree(long earliest, boolean hasEvents, boolean wantsPause, Controls controls) {
    long began = System.nanoTime();
    votes[0] = earliest;
    votes[1] = hasEvents ? 0 : 1;
    votes[2] = wantsPause ? 0 : 1;
    votes[3] = controls.isBrokenOff() ? -1 : controls.isInterrupted() ? 0 : 1;
    peers.ranks.minimum(votes);
    if (votes[3] < 0) {
      controls.breakOff();
    }
    waitedNanos += System.nanoTime() - began;
  }

  long earliest() {
    return votes[0];
  }

  boolean anyHasEvents() {
    return votes[1] == 0;
  }

  boolean anyWantsPause() {
    return votes[2] == 0;
  }

  boolean anyIsInterrupted() {
    return votes[3] <= 0;
  }

  /** Sends off the slot's events for other ranks, and files those that come for this one. */
  void exchange(long slot, Worker[] workers, Layout layout) {
    long began = System.nanoTime();
    for (int rank = 0; rank < outgoing.length; rank++) {
      outgoing[rank].clear();
      if (rank != rank()) {
        pack(rank, slot, layout.bundleOfRank(rank), workers);
      }
      outgoing[rank].flip();
    }
    ByteBuffer[] incoming = peers.ranks.exchange(outgoing);
    for (int rank = 0; rank < incoming.length; rank++) {
      if (incoming[rank].hasRemaining()) {
        unpack(rank, incoming[rank].order(ByteOrder.LITTLE_ENDIAN), slot, workers[0]);
      }
    }
    messagingNanos += System.nanoTime() - began;
  }

  private void pack(int rank, long slot, int bundle, Worker[] workers) {
    outgoing[rank].putLong(0);
    for (Worker worker : workers) {
      Chunk chunk = worker.outbox.lanes.withdraw(slot, bundle);
      while (chunk != null) {
        worker.created -= countAndDetach(chunk);
        ByteBuffer out = roomFor(rank, chunk.size * Long.BYTES);
        out.asLongBuffer().put(chunk.words, 0, chunk.size);
        out.position(out.position() + chunk.size * Long.BYTES);
        chunk = worker.free(chunk);
      }
    }
    int words = outgoing[rank].position() / Long.BYTES - 1;
    outgoing[rank].putLong(0, words);
    if (words == 0) {
      outgoing[rank].clear();
    } else if (!attachments.isEmpty()) {
      byte[] image = peers.pipeTo(rank).encode(attachments.toArray());
      roomFor(rank, image.length).put(image);
      attachments.clear();
    }
  }

  /** An event for a part stays within its node, so a reference here is an attachment. */
  private int countAndDetach(Chunk chunk) {
    int events = 0;
    for (int at = 0; at < chunk.size; at += Header.length(chunk.words[at + 2])) {
      events++;
      if (Header.hasReferences(chunk.words[at + 2])) {
        attachments.add(Objects.requireNonNull(Header.takeReference(chunk, at + 1)));
      }
    }
    return events;
  }

  private void unpack(int rank, ByteBuffer message, long slot, Worker worker) {
    int size = Math.toIntExact(message.getLong());
    if (size > arrived.words.length) {
      arrived.grow(size);
    }
    long[] words = arrived.words;
    message.asLongBuffer().get(words, 0, size);
    message.position(message.position() + size * Long.BYTES);
    Object[] attached =
        message.hasRemaining() ? peers.pipeTo(rank).decode(message, Object[].class) : new Object[0];
    for (int at = 0, next = 0; at < size; at += Header.length(words[at + 2])) {
      if (Header.hasReferences(words[at + 2])) {
        arrived.references()[at + 1] = attached[next++];
      }
      worker.outbox.fileIn(slot, arrived, at);
      worker.created++;
    }
  }

  private ByteBuffer roomFor(int rank, int bytes) {
    ByteBuffer full = outgoing[rank];
    if (full.remaining() < bytes) {
      MessageBytes.requireFits((long) full.position() + bytes);
      long wanted = Math.max(2L * full.capacity(), full.position() + bytes);
      outgoing[rank] = newBuffer((int) Math.min(wanted, MessageBytes.MOST)).put(full.flip());
    }
    return outgoing[rank];
  }

  private static ByteBuffer newBuffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
