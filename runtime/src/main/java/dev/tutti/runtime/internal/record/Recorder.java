package dev.tutti.runtime.internal.record;

import dev.tutti.runtime.Distribution;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.folder.OutputFolder;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The statistics and output of one run. It is used only while every node is paused. */
public final class Recorder {
  /** How many times between two flushes text is released after a single round. */
  private static final int PROMPT_RELEASES = 64;

  private final List<Shard> shards = new ArrayList<>();
  private final Map<String, TableData> tables = new TreeMap<>();
  private final Streams streams;
  private NoteOrder order = new NoteOrder();
  private final NoteLog inOrder = new NoteLog(true);

  /** Takes the notes that are neither text nor rows. */
  private final Consumer<Note> requests;

  public final ResultFiles files;
  private final BitSet readHistograms = new BitSet();
  private boolean releasing;
  private int promptReleases = PROMPT_RELEASES;

  /** The picoseconds in a tick. */
  public final long tick;

  public Recorder(
      OutputStream output, @Nullable OutputFolder folder, long tick, Consumer<Note> requests) {
    this.tick = tick;
    this.files = new ResultFiles(folder);
    this.streams = new Streams(output, files);
    this.requests = requests;
  }

  public Shard newShard() {
    Shard shard = new Shard(this);
    shards.add(shard);
    return shard;
  }

  /** Passes on, in order, the notes made up to and at {@code lastTime}, and forgets the rest. */
  public void release(long lastTime) {
    if (releasing) {
      // The run has been given up while its thread is stuck in a consumer.
      order = new NoteOrder();
    }
    boolean textMayWait = countRelease();
    for (Shard shard : shards) {
      order.take(shard.log);
      shard.released(textMayWait);
    }
    releasing = true;
    try {
      order.release(lastTime, streams::write, this::pass);
    } finally {
      releasing = false;
      streams.pass();
    }
  }

  public boolean isReleasing() {
    return releasing;
  }

  /** Text comes out after each round while there is little of it, and otherwise in batches. */
  private boolean countRelease() {
    if (promptReleases > 0 && shards.stream().anyMatch(shard -> shard.log.length > 0)) {
      promptReleases--;
    }
    return promptReleases == 0;
  }

  private void pass(Note note) {
    if (note.content() instanceof TableKey.Row row) {
      TableData table = table(row.table());
      if (table.isCollected()) {
        // A consumer may print.
        streams.pass();
      }
      table.add(row.values());
    } else {
      requests.accept(note);
    }
  }

  /** Returns a log for text that is in order as it comes. {@link #endText} must follow. */
  public NoteLog beginText() {
    return inOrder;
  }

  public void endText(int stream) {
    int length = inOrder.length;
    inOrder.clear();
    streams.write(stream, inOrder.bytes, 0, length);
    streams.pass();
  }

  /** Writes text that is in order as it comes to standard output. */
  public void print(byte[] text) {
    inOrder.append(text, 0, text.length);
    endText(Streams.STANDARD_OUTPUT);
  }

  /** Drops what is printed, while a run repeats what it has done before. */
  public void mute(boolean drops) {
    streams.mute(drops);
  }

  /** Returns the objects that an image refers to, the last of which holds the tables. */
  public List<Object> parts() {
    return List.of(this, files, tables);
  }

  public long total(int counter) {
    long total = 0;
    for (Shard shard : shards) {
      total += shard.total(counter);
    }
    return total;
  }

  public Distribution distribution(int histogram) {
    return merged(histogram);
  }

  /** Gives the model the values, which it is then taken to report in its own way. */
  public Distribution read(int histogram) {
    readHistograms.set(histogram);
    return merged(histogram);
  }

  public void forget(int histogram) {
    shards.forEach(shard -> shard.forget(histogram));
  }

  /** Returns a copy of the counters and histograms, with the notes that are not released yet. */
  public Parcel parcel() {
    Map<String, Samples> histograms = new TreeMap<>();
    StatisticNames.HISTOGRAMS
        .sorted()
        .forEach((name, index) -> histograms.put(name, merged(index)));
    histograms.values().removeIf(values -> values.count() == 0);
    NoteLog log = new NoteLog(false);
    shards.forEach(shard -> log.addAll(shard.log));
    log.trim();
    return new Parcel(counters(), histograms, log);
  }

  /** Returns the {@link #parcel}, and starts again from nothing. */
  public Parcel takeAll() {
    Parcel parcel = parcel();
    boolean textMayWait = countRelease();
    for (Shard shard : shards) {
      shard.clear();
      shard.released(textMayWait);
    }
    return parcel;
  }

  private Samples merged(int histogram) {
    Samples merged = new Samples();
    for (Shard shard : shards) {
      Samples samples = shard.samples(histogram);
      if (samples != null) {
        merged.add(samples);
      }
    }
    return merged;
  }

  public <R extends Record> List<R> rows(TableKey key, Class<R> rowType) {
    release(Long.MAX_VALUE);
    if (table(key).isCollected()) {
      throw new IllegalStateException(
          "The table '" + key.name() + "' keeps no rows, since world.collect has taken them");
    }
    return table(key).rows().stream().map(rowType::cast).toList();
  }

  public void collect(TableKey key, Consumer<Record> consumer) {
    table(key).collect(consumer);
  }

  /** Returns the counters that are not zero, by name. Others may belong to another model. */
  public Map<String, Long> counters() {
    Map<String, Long> totals = new TreeMap<>();
    StatisticNames.COUNTERS.sorted().forEach((name, index) -> totals.put(name, total(index)));
    totals.values().removeIf(total -> total == 0);
    return totals;
  }

  /** Returns the histograms that have values, by name. */
  public Map<String, Distribution> histograms() {
    Map<String, Distribution> all = new TreeMap<>();
    StatisticNames.HISTOGRAMS.sorted().forEach((name, index) -> all.put(name, distribution(index)));
    all.values().removeIf(distribution -> distribution.count() == 0);
    return all;
  }

  public Map<String, Distribution> unreadHistograms() {
    Map<String, Distribution> unread = histograms();
    unread.keySet().removeIf(name -> readHistograms.get(StatisticNames.HISTOGRAMS.indexOf(name)));
    return unread;
  }

  /** Passes on all that is buffered, to the files and to standard output. */
  public void flush() {
    promptReleases = PROMPT_RELEASES;
    files.flush();
    streams.flush();
  }

  /** Refuses the run before it starts if a table's first row would replace someone's file. */
  public void expectTables() {
    for (String name : TableKey.DECLARED) {
      TableData table = tables.get(name);
      if (table == null || !table.isCollected()) {
        files.expect(name + ".csv");
      }
    }
  }

  private TableData table(TableKey key) {
    TableData table = tables.computeIfAbsent(key.name(), unused -> new TableData(key, files, tick));
    if (table.key().rowType() != key.rowType()) {
      throw new SimulationException(
          "Two tables are named '"
              + key.name()
              + "': one of "
              + table.key().rowType().getName()
              + " and one of "
              + key.rowType().getName());
    }
    return table;
  }
}
