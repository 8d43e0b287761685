package dev.tutti.programs.internal.system;

import dev.tutti.programs.internal.machine.Instance;
import dev.tutti.programs.internal.rewrite.StandIns.ForStatic;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Fails the calls that would leave the simulation. */
public final class Refusals {
  private final Set<String> reported = new HashSet<>();

  private Refusals() {}

  @SuppressWarnings("DoNotCallSuggester") // Rewritten programs call it, in order to fail.
  public static void refuse(String api) {
    throw refusal(api);
  }

  /** Also prints the cause once, since the program may swallow the exception. */
  public static RuntimeException refusal(String api) {
    String message = api + " is not supported in a simulated program";
    Instance instance = Instance.current();
    instance.noteFault(message);
    if (instance.local(Refusals.class, unused -> new Refusals()).reported.add(api)) {
      byte[] line = ("tutti: " + message + "\n").getBytes(StandardCharsets.UTF_8);
      instance.console().write(true, line, 0, line.length);
    }
    return new UnsupportedOperationException(message);
  }

  @ForStatic(StreamSupport.class)
  public static <T> Stream<T> stream(Spliterator<T> source, boolean parallel) {
    return StreamSupport.stream(source, sequential(parallel));
  }

  @ForStatic(StreamSupport.class)
  public static IntStream intStream(Spliterator.OfInt source, boolean parallel) {
    return StreamSupport.intStream(source, sequential(parallel));
  }

  @ForStatic(StreamSupport.class)
  public static LongStream longStream(Spliterator.OfLong source, boolean parallel) {
    return StreamSupport.longStream(source, sequential(parallel));
  }

  @ForStatic(StreamSupport.class)
  public static DoubleStream doubleStream(Spliterator.OfDouble source, boolean parallel) {
    return StreamSupport.doubleStream(source, sequential(parallel));
  }

  @ForStatic(StreamSupport.class)
  public static <T> Stream<T> stream(
      Supplier<? extends Spliterator<T>> source, int characteristics, boolean parallel) {
    return StreamSupport.stream(source, characteristics, sequential(parallel));
  }

  private static boolean sequential(boolean parallel) {
    if (parallel) {
      refuse("A parallel stream from java.util.stream.StreamSupport");
    }
    return false;
  }
}
