package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.event.EventBlock;

/**
 * Files the events that one thread sends for later rounds: near ones in lanes, the rest in a heap.
 */
final class Outbox {
  final Lanes lanes;
  final EventHeap far = new EventHeap();
  private final Layout layout;
  private final int[] placement;
  private final long slotLength;
  private final long fullReach;

  /** How much time the lanes cover after the current slot. */
  private long reach;

  private long slot;
  private long slotEnd;

  Outbox(Layout layout, ChunkPool small, ChunkPool large) {
    this.layout = layout;
    this.lanes = new Lanes(layout.slots, layout.bundleCount, small, large);
    this.placement = layout.placement;
    this.slotLength = layout.slotLength;
    this.fullReach = Math.min(layout.slots - 1, Long.MAX_VALUE / slotLength) * slotLength;
    this.reach = fullReach;
  }

  /** Without lanes, all that is sent from now on goes to the heap. */
  void useLanes(boolean used) {
    reach = used ? fullReach : 0;
  }

  /** Moves on to {@code slot}. The lanes must hold nothing before it. */
  void moveTo(long slot) {
    this.slot = slot;
    this.slotEnd = layout.slotEnd(slot);
  }

  /** Starts an event, and returns where its arguments go. */
  EventBlock add(long time, long origin, long address) {
    long beyond = time - slotEnd;
    if (beyond < 0 || beyond >= reach) {
      return far.add(time, origin, address);
    }
    return lanes.add(slot + 1 + beyond / slotLength, bundleOf(address), time, origin, address);
  }

  /** Takes over a stored event. */
  void refile(EventBlock from, int at) {
    Header.moveBody(from, at, add(from.words[at], from.words[at + 1], from.words[at + 2]));
  }

  /** Returns a time before which nothing is filed, and that is in the slot of the first event. */
  long earliest() {
    return Math.min(far.firstTime(), earliestInLanes());
  }

  long earliestInLanes() {
    long first = lanes.earliestSlot();
    return first == Lanes.NONE ? Long.MAX_VALUE : first * slotLength;
  }

  /** Moves the heap's events before {@code time}, which must be within reach, to the lanes. */
  void promote(long time) {
    while (far.firstTime() < time) {
      int at = far.remove();
      fileIn(far.words[at] / slotLength, far, at);
      far.free(at);
    }
  }

  /** Takes over a stored event whose slot is within reach, and not yet closed. */
  void fileIn(long eventSlot, EventBlock from, int at) {
    long[] words = from.words;
    long address = words[at + 2];
    Header.moveBody(
        from, at, lanes.add(eventSlot, bundleOf(address), words[at], words[at + 1], address));
  }

  /** Promotes what is due soon, so that the planning thread need not do it for everyone. */
  void promoteNextSlots() {
    if (far.firstTime() >= slotEnd) {
      promote(slotEnd + Math.min(reach, Long.MAX_VALUE - slotEnd));
    }
  }

  void forEach(EventSink sink) {
    lanes.forEach(sink);
    far.forEach(sink);
  }

  private int bundleOf(long address) {
    return placement[Header.target(address)] >>> Bundling.GROUP_BITS;
  }
}
