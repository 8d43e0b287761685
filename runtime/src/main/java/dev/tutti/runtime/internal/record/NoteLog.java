package dev.tutti.runtime.internal.record;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What one thread's handlers have printed or noted, as they did it. An entry is a {@link Note}, or
 * all the text that one node has written in a row to one stream at one time, however many calls
 * that took. Only its thread writes it, so it needs no lock.
 */
public final class NoteLog {
  /** The stream of an entry that is no text. */
  static final int NOTE = -1;

  private static final int LONGEST_NUMBER = 20;

  /** Whether it holds the text of just one call, which need not be put in order. */
  public final boolean isInOrder;

  long[] times = new long[16];
  int[] nodes = new int[16];
  int[] streams = new int[16];

  /** Where each entry's text begins. It ends where the next one's does. */
  private int[] starts = new int[16];

  int size;
  byte[] bytes = new byte[256];
  int length;

  /** One for each entry of the stream {@link #NOTE}. */
  final List<Note> notes = new ArrayList<>();

  /** The first half of a character that is being written in two calls, or 0. */
  private char highSurrogate;

  NoteLog(boolean isInOrder) {
    this.isInOrder = isInOrder;
  }

  /** Makes the text that follows this node's, at this time, to this stream. */
  void begin(long time, int node, int stream) {
    int last = size - 1;
    if (last < 0 || times[last] != time || nodes[last] != node || streams[last] != stream) {
      add(time, node, stream);
      highSurrogate = 0;
    }
  }

  void note(Note note) {
    add(note.time(), note.node(), NOTE);
    notes.add(note);
  }

  private void add(long time, int node, int stream) {
    if (size == times.length) {
      int capacity = Math.max(16, 2 * size);
      times = Arrays.copyOf(times, capacity);
      nodes = Arrays.copyOf(nodes, capacity);
      streams = Arrays.copyOf(streams, capacity);
      starts = Arrays.copyOf(starts, capacity);
    }
    times[size] = time;
    nodes[size] = node;
    streams[size] = stream;
    starts[size++] = length;
  }

  int start(int entry) {
    return starts[entry];
  }

  int end(int entry) {
    return entry + 1 < size ? starts[entry + 1] : length;
  }

  public void append(byte[] from, int offset, int count) {
    makeRoom(count);
    System.arraycopy(from, offset, bytes, length, count);
    length += count;
  }

  /** Takes a charset in which ASCII is itself. */
  public void append(String text, int from, int to, Charset charset) {
    makeRoom(to - from);
    byte[] into = bytes;
    int at = length;
    for (int i = from; i < to; i++) {
      char letter = text.charAt(i);
      if (letter >= 0x80) {
        length = at;
        encode(text.substring(i, to), charset);
        return;
      }
      into[at++] = (byte) letter;
    }
    length = at;
  }

  public void append(char letter, Charset charset) {
    if (letter >= 0x80) {
      encode(String.valueOf(letter), charset);
    } else {
      makeRoom(1);
      bytes[length++] = (byte) letter;
    }
  }

  public void append(long number) {
    makeRoom(LONGEST_NUMBER);
    byte[] into = bytes;
    if (number < 0) {
      into[length++] = '-';
    }
    // The negative longs reach one further than the positive ones.
    long negative = number < 0 ? number : -number;
    int digits = 1;
    for (long bound = -10; digits < LONGEST_NUMBER - 1 && negative <= bound; bound *= 10) {
      digits++;
    }
    for (int at = length + digits - 1; at >= length; at--) {
      long rest = negative / 10;
      into[at] = (byte) ('0' + (rest * 10 - negative));
      negative = rest;
    }
    length += digits;
  }

  private void encode(String text, Charset charset) {
    String whole = highSurrogate == 0 ? text : highSurrogate + text;
    char last = whole.charAt(whole.length() - 1);
    highSurrogate = Character.isHighSurrogate(last) ? last : 0;
    byte[] encoded =
        (highSurrogate == 0 ? whole : whole.substring(0, whole.length() - 1)).getBytes(charset);
    append(encoded, 0, encoded.length);
  }

  private void makeRoom(int count) {
    if (count > bytes.length - length) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, Math.addExact(length, count)));
    }
  }

  void addAll(NoteLog other) {
    for (int i = 0; i < other.size; i++) {
      add(other.times[i], other.nodes[i], other.streams[i]);
      starts[size - 1] += other.starts[i];
    }
    append(other.bytes, 0, other.length);
    notes.addAll(other.notes);
  }

  /** Gives the streams the numbers that their names have in this process. */
  void renumber(String[] streamNames) {
    int[] numbers = Arrays.stream(streamNames).mapToInt(Streams::numberOf).toArray();
    for (int i = 0; i < size; i++) {
      streams[i] = streams[i] == NOTE ? NOTE : numbers[streams[i]];
    }
  }

  /** Drops the spare room, before the log goes to another process. */
  void trim() {
    times = Arrays.copyOf(times, size);
    nodes = Arrays.copyOf(nodes, size);
    streams = Arrays.copyOf(streams, size);
    starts = Arrays.copyOf(starts, size);
    bytes = Arrays.copyOf(bytes, length);
  }

  void clear() {
    size = 0;
    length = 0;
    notes.clear();
  }
}
