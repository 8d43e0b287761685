package dev.tutti.programs.internal.system;

import dev.tutti.programs.internal.machine.Instance;
import dev.tutti.programs.internal.rewrite.StandIns.ForInstance;
import dev.tutti.programs.internal.rewrite.StandIns.ForStatic;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URL;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Fails a call that would leave the simulation, and lets through the uses of it that would not. */
public final class Refusals {
  private final Set<String> reported = new HashSet<>();

  private Refusals() {}

  public static void refuse(String api) {
    throw refusal(api);
  }

  /** Also prints the cause once, since the program may swallow the exception. */
  public static RuntimeException refusal(String api) {
    String message = api + " is not supported in a simulated program";
    Instance instance = Instance.current();
    if (instance.local(Refusals.class, unused -> new Refusals()).reported.add(api)) {
      byte[] line = ("tutti: " + message + "\n").getBytes(StandardCharsets.UTF_8);
      instance.console().write(true, line, 0, line.length);
    }
    return new UnsupportedOperationException(message);
  }

  @ForInstance
  public static URLConnection openConnection(URL url) throws IOException {
    return local(url, "openConnection").openConnection();
  }

  @ForInstance
  public static URLConnection openConnection(URL url, Proxy proxy) throws IOException {
    return openConnection(url);
  }

  @ForInstance
  public static InputStream openStream(URL url) throws IOException {
    return local(url, "openStream").openStream();
  }

  @ForInstance
  public static Object getContent(URL url) throws IOException {
    return local(url, "getContent").getContent();
  }

  @ForInstance
  public static @Nullable Object getContent(URL url, Class<?>[] types) throws IOException {
    return local(url, "getContent").getContent(types);
  }

  /** Compares hosts by name, where the JDK would look up their real addresses. */
  @ForInstance
  public static boolean equals(URL url, @Nullable Object other) {
    return other instanceof URL that
        && sameFile(url, that)
        && Objects.equals(url.getRef(), that.getRef());
  }

  @ForInstance
  public static boolean sameFile(URL url, URL other) {
    return file(url).equals(file(other));
  }

  @ForInstance
  public static int hashCode(URL url) {
    return file(url).hashCode();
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

  private static String file(URL url) {
    int port = url.getPort() < 0 ? url.getDefaultPort() : url.getPort();
    String host = String.valueOf(url.getHost()).toLowerCase(Locale.ROOT);
    return url.getProtocol() + "://" + host + ":" + port + url.getFile();
  }

  /** A file URL that names a host is fetched by FTP, so that is refused too. */
  private static URL local(URL url, String method) {
    if (!url.toString().matches("(?is)(jar:)?(jrt:|file:(?!//)|file://(localhost)?/).*")) {
      refuse("java.net.URL." + method + " of " + url);
    }
    return url;
  }
}
