package dev.tutti.runtime.internal.trace;

import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.Dispatcher;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Resolution;
import dev.tutti.runtime.internal.event.TimerState;
import dev.tutti.runtime.internal.record.Csv;
import dev.tutti.runtime.internal.record.Streams;
import dev.tutti.runtime.internal.value.Picoseconds;
import dev.tutti.runtime.internal.value.ValueText;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Notes each event of the chosen nodes, just before it runs. Any thread may call it. */
public final class Tracer {
  public static final String FILE = "trace.csv";
  public static final String HEADER = "time_ps,node,class,sender,handler,arguments\n";

  private final NodeChoice chosen;

  /** Without a folder, its rows go to standard output. */
  private final int stream = Streams.numberOf(FILE);

  public Tracer(NodeChoice chosen) {
    this.chosen = chosen;
  }

  /** Takes the event whose arguments {@code context} points at. */
  public void handler(
      Context context,
      NodeState target,
      long time,
      int sender,
      int handler,
      @Nullable Object part) {
    if (chosen.has(target.id)) {
      Dispatcher dispatcher =
          part == null ? target.dispatcher : Dispatcher.of(part.getClass()).orElseThrow();
      String owner = part == null ? "" : dispatcher.type().getSimpleName() + ".";
      note(
          context,
          target,
          time,
          sender,
          owner + dispatcher.handlerName(handler),
          arguments(context, dispatcher, handler));
    }
  }

  public void timer(Context context, NodeState target, TimerState timer) {
    if (chosen.has(target.id)) {
      note(context, target, timer.deadline, target.id, "(timer)", "");
    }
  }

  private static String arguments(Context context, Dispatcher dispatcher, int handler) {
    // Unpacking calls the constructors of records, which must not act on the run a second time.
    Context.leaveForConsumer();
    try {
      @Nullable Object[] arguments = context.peek(dispatcher, handler);
      StringJoiner text = new StringJoiner(", ");
      for (int i = 0; i < arguments.length; i += 2) {
        text.add(arguments[i] + "=" + ValueText.byFields(arguments[i + 1]));
      }
      return text.toString();
    } catch (Throwable thrown) {
      return "(unreadable: " + thrown.getClass().getSimpleName() + ")";
    } finally {
      context.enter();
    }
  }

  private void note(
      Context context, NodeState target, long time, int sender, String handler, String arguments) {
    String row =
        Csv.row(
            Picoseconds.of(time, Resolution.current().picos),
            target.id,
            target.object.getClass().getSimpleName(),
            sender,
            handler,
            arguments);
    context
        .shard
        .text(time, target.id, stream)
        .append(row, 0, row.length(), StandardCharsets.UTF_8);
  }
}
