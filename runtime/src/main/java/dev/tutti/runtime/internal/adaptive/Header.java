package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.event.EventBlock;
import dev.tutti.runtime.internal.kernel.Event;
import org.jspecify.annotations.Nullable;

/**
 * The three words before an event's arguments.
 *
 * <pre>
 * time
 * origin:  0 | sender + 1 (24) | link (28) | handler (11)
 * address: send order (33) | has references (1) | length in words (6) | target (24)
 * </pre>
 *
 * An event with references keeps its part beside the first word and its attachment beside the
 * second.
 */
final class Header {
  static final int WORDS = 3;
  static final int MAX_LENGTH = 63;
  static final long HAS_REFERENCES = 1L << 30;

  private static final int HANDLER_BITS = 11;
  private static final int SENDER_SHIFT = 39;
  private static final int TARGET_BITS = 24;
  private static final int ORDER_SHIFT = 31;

  private Header() {}

  static long origin(int sender, int link, int handler) {
    return (sender + 1L) << SENDER_SHIFT | (long) link << HANDLER_BITS | handler;
  }

  static long address(long order, int argumentWords, int target) {
    return order << ORDER_SHIFT | (long) (WORDS + argumentWords) << TARGET_BITS | target;
  }

  static int sender(long origin) {
    return (int) (origin >>> SENDER_SHIFT) - 1;
  }

  static int link(long origin) {
    return (int) ((origin & ((1L << SENDER_SHIFT) - 1)) >>> HANDLER_BITS);
  }

  static int handler(long origin) {
    return (int) origin & ((1 << HANDLER_BITS) - 1);
  }

  static int target(long address) {
    return (int) address & ((1 << TARGET_BITS) - 1);
  }

  static int length(long address) {
    return (int) address >>> TARGET_BITS & MAX_LENGTH;
  }

  static boolean hasReferences(long address) {
    return (address & HAS_REFERENCES) != 0;
  }

  static void write(EventBlock block, int at, long time, long origin, long address) {
    long[] words = block.words;
    words[at] = time;
    words[at + 1] = origin;
    words[at + 2] = address;
    block.argumentsAt = at + WORDS;
  }

  /** The one order of events: time, sender, link, send order. */
  static boolean precedes(long[] first, int i, long[] second, int j) {
    if (first[i] != second[j]) {
      return first[i] < second[j];
    }
    long senderAndLink = (first[i + 1] >>> HANDLER_BITS) - (second[j + 1] >>> HANDLER_BITS);
    if (senderAndLink != 0) {
      return senderAndLink < 0;
    }
    // The difference, since the count wraps around.
    return ((first[i + 2] >>> ORDER_SHIFT) - (second[j + 2] >>> ORDER_SHIFT)) << ORDER_SHIFT < 0;
  }

  /** Gives the event just started in {@code to} its references. */
  static void setReferences(EventBlock to, @Nullable Object part, @Nullable Object attachment) {
    @Nullable Object[] references = to.references();
    references[to.argumentsAt - WORDS] = part;
    references[to.argumentsAt - WORDS + 1] = attachment;
  }

  /** Returns a copy of a stored event, which stays as it is. */
  static Event toEvent(EventBlock block, int at) {
    long origin = block.words[at + 1];
    long address = block.words[at + 2];
    EventBlock arguments = new EventBlock(length(address) - WORDS);
    System.arraycopy(block.words, at + WORDS, arguments.words, 0, arguments.words.length);
    boolean refers = hasReferences(address);
    return new Event(
        block.words[at],
        sender(origin),
        link(origin),
        address >>> ORDER_SHIFT,
        target(address),
        handler(origin),
        arguments,
        refers ? block.references()[at] : null,
        refers ? block.references()[at + 1] : null);
  }

  static boolean isForPart(EventBlock block, int at) {
    return hasReferences(block.words[at + 2]) && block.references()[at] != null;
  }

  static @Nullable Object takeReference(EventBlock block, int at) {
    @Nullable Object[] references = block.references();
    Object taken = references[at];
    references[at] = null;
    return taken;
  }

  /** Fills the event just started in {@code to} from the one at {@code at}, which is given up. */
  static void moveBody(EventBlock from, int at, EventBlock to) {
    long address = from.words[at + 2];
    System.arraycopy(from.words, at + WORDS, to.words, to.argumentsAt, length(address) - WORDS);
    if (hasReferences(address)) {
      setReferences(to, takeReference(from, at), takeReference(from, at + 1));
    }
  }
}
