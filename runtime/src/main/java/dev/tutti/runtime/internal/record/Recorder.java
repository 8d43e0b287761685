package dev.tutti.runtime.internal.record;

import dev.tutti.runtime.Distribution;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.folder.OutputFolder;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The statistics and output of one run. It is used only while every node is paused. */
public final class Recorder {
  private final List<Shard> shards = new ArrayList<>();
  private final Map<String, TableData> tables = new TreeMap<>();
  private final OutputStream output;

  /** Takes the notes that are neither text nor rows. */
  private final Consumer<Note> requests;

  public final ResultFiles files;
  private final BitSet readHistograms = new BitSet();
  private boolean muted;

  /** The picoseconds in a tick. */
  public final long tick;

  public Recorder(
      OutputStream output, @Nullable OutputFolder folder, long tick, Consumer<Note> requests) {
    this.tick = tick;
    this.files = new ResultFiles(folder);
    this.output = output;
    this.requests = requests;
  }

  public Shard newShard() {
    Shard shard = new Shard(this);
    shards.add(shard);
    return shard;
  }

  /** Passes on, in order, the notes made up to and at {@code lastTime}, and forgets the rest. */
  public void release(long lastTime) {
    List<Note> notes = new ArrayList<>();
    for (Shard shard : shards) {
      notes.addAll(shard.notes);
      shard.clearNotes();
    }
    notes.sort(Note.ORDER);
    for (Note note : notes) {
      if (note.time() > lastTime) {
        break;
      } else if (note.content() instanceof byte[] text) {
        print(text);
      } else if (note.content() instanceof TableKey.Row row) {
        table(row.table()).add(row.values());
      } else if (note.content() instanceof FileText line) {
        files.named(line.file()).write(line.text());
      } else {
        requests.accept(note);
      }
    }
  }

  /** Writes text that is in order as it comes. */
  public void print(byte[] text) {
    if (muted) {
      return;
    }
    try {
      output.write(text);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write the model's output", e);
    }
  }

  /** Drops what is printed, while a run repeats what it has done before. */
  public void mute(boolean drops) {
    muted = drops;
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
    List<Note> notes = new ArrayList<>();
    shards.forEach(shard -> notes.addAll(shard.notes));
    return new Parcel(counters(), histograms, notes);
  }

  /** Returns the {@link #parcel}, and starts again from nothing. */
  public Parcel takeAll() {
    Parcel parcel = parcel();
    shards.forEach(Shard::clear);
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
    files.flush();
    try {
      output.flush();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write the model's output", e);
    }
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
