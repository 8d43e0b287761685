package dev.tutti.net.internal.flow;

import dev.tutti.net.App;
import dev.tutti.net.Fabric;
import dev.tutti.net.FlowResult;
import dev.tutti.net.traffic.Flow;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;

/** Numbers a network's flows, and joins what their senders and their receivers have logged. */
public final class FlowLedger {
  private static final int UNOPENED = -1;

  private final List<Flow> listed = new ArrayList<>();
  private final List<FlowSchedule> schedules = new ArrayList<>();

  private record Entry(Flow flow, int connection) {}

  /** Lists more flows, and returns the app that starts them for each of their sources. */
  public SortedMap<Integer, App> list(List<Flow> flows) {
    Map<Integer, IntList> idsBySource = new TreeMap<>();
    for (Flow flow : flows) {
      idsBySource.computeIfAbsent(flow.source(), source -> new IntArrayList()).add(listed.size());
      listed.add(flow);
    }
    SortedMap<Integer, App> apps = new TreeMap<>();
    idsBySource.forEach(
        (source, ids) -> {
          FlowSchedule schedule = new FlowSchedule(source, ids, listed);
          schedules.add(schedule);
          apps.put(source, schedule);
        });
    return apps;
  }

  /** Returns what has become of every flow, given each host's log in order of address. */
  public List<FlowResult> results(Map<Integer, FlowLog> logs, Fabric fabric) {
    Long2LongMap ends = new Long2LongOpenHashMap();
    logs.values().forEach(log -> log.collectEnds(ends));
    List<FlowResult> results = new ArrayList<>();
    for (Entry entry : entries(logs)) {
      Flow flow = entry.flow();
      long key = FlowLog.key(flow.source(), entry.connection());
      FlowResult.Status status;
      OptionalLong time = OptionalLong.empty();
      if (!fabric.connects(flow.source(), flow.destination())) {
        status = FlowResult.Status.UNREACHABLE;
      } else if (entry.connection() == UNOPENED) {
        status = FlowResult.Status.NOT_STARTED;
      } else if (ends.containsKey(key)) {
        status = FlowResult.Status.FINISHED;
        time = OptionalLong.of(ends.get(key) - flow.start());
      } else if (Objects.requireNonNull(logs.get(flow.source())).isAbandoned(entry.connection())) {
        status = FlowResult.Status.TIMED_OUT;
      } else {
        status = FlowResult.Status.RUNNING;
      }
      results.add(new FlowResult(results.size(), flow, status, time));
    }
    return results;
  }

  private List<Entry> entries(Map<Integer, FlowLog> logs) {
    List<Entry> entries = new ArrayList<>();
    listed.forEach(flow -> entries.add(new Entry(flow, UNOPENED)));
    LongSet listedKeys = new LongOpenHashSet();
    for (FlowSchedule schedule : schedules) {
      for (int i = 0; i < schedule.started; i++) {
        int id = schedule.ids[i];
        entries.set(id, new Entry(listed.get(id), schedule.connections[i]));
        listedKeys.add(FlowLog.key(schedule.source, schedule.connections[i]));
      }
    }
    logs.forEach(
        (source, log) -> {
          for (int connection = 0; connection < log.openedCount(); connection++) {
            if (!listedKeys.contains(FlowLog.key(source, connection))) {
              entries.add(new Entry(log.flow(source, connection), connection));
            }
          }
        });
    entries
        .subList(listed.size(), entries.size())
        .sort(Comparator.comparingLong(entry -> entry.flow().start()));
    return entries;
  }
}
