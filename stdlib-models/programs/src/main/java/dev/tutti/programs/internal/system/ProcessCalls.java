package dev.tutti.programs.internal.system;

import dev.tutti.programs.internal.machine.Instance;
import dev.tutti.programs.internal.rewrite.Overrides;
import dev.tutti.programs.internal.rewrite.StandIns.ForArgument;
import dev.tutti.programs.internal.rewrite.StandIns.ForInstance;
import dev.tutti.programs.internal.rewrite.StandIns.ForStatic;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.OperatingSystemMXBean;
import java.lang.management.RuntimeMXBean;
import java.net.URL;
import java.util.Enumeration;
import java.util.Properties;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What would reach the whole JVM, kept to one program: its exit, properties and class path. */
public final class ProcessCalls {
  private static final int HIGHEST_PID = 1 << 22;

  private Properties properties = initialProperties();

  private ProcessCalls() {}

  @ForStatic(System.class)
  public static void exit(int status) {
    Instance.current().exit(status);
  }

  @ForInstance
  public static void exit(Runtime runtime, int status) {
    exit(status);
  }

  @ForInstance
  public static void halt(Runtime runtime, int status) {
    Instance.current().halt(status);
  }

  @ForInstance
  public static int availableProcessors(Runtime runtime) {
    return 1;
  }

  @ForInstance
  public static int getAvailableProcessors(OperatingSystemMXBean system) {
    return 1;
  }

  @ForInstance
  public static long getPid(RuntimeMXBean runtime) {
    return Math.floorMod(Instance.current().seed(), HIGHEST_PID) + 1L;
  }

  @ForInstance
  public static String getName(RuntimeMXBean runtime) {
    return getPid(runtime) + "@host" + Instance.current().machine().address();
  }

  @ForStatic(System.class)
  public static Properties getProperties() {
    return current().properties;
  }

  @ForStatic(System.class)
  public static void setProperties(@Nullable Properties properties) {
    current().properties = properties == null ? initialProperties() : properties;
  }

  @ForStatic(System.class)
  public static @Nullable String getProperty(String key) {
    return getProperties().getProperty(checked(key));
  }

  @ForStatic(System.class)
  public static @Nullable String getProperty(String key, @Nullable String fallback) {
    return getProperties().getProperty(checked(key), fallback);
  }

  @ForStatic(System.class)
  public static @Nullable String setProperty(String key, String value) {
    return (String) getProperties().setProperty(checked(key), value);
  }

  @ForStatic(System.class)
  public static @Nullable String clearProperty(String key) {
    return (String) getProperties().remove(checked(key));
  }

  @ForStatic(Boolean.class)
  public static boolean getBoolean(@Nullable String key) {
    return Boolean.TRUE.equals(parsed(key, Boolean::valueOf, false));
  }

  @ForStatic(Integer.class)
  public static @Nullable Integer getInteger(@Nullable String key) {
    return parsed(key, Integer::decode, null);
  }

  @ForStatic(Integer.class)
  public static @Nullable Integer getInteger(@Nullable String key, int fallback) {
    return parsed(key, Integer::decode, fallback);
  }

  @ForStatic(Integer.class)
  public static @Nullable Integer getInteger(@Nullable String key, @Nullable Integer fallback) {
    return parsed(key, Integer::decode, fallback);
  }

  @ForStatic(Long.class)
  public static @Nullable Long getLong(@Nullable String key) {
    return parsed(key, Long::decode, null);
  }

  @ForStatic(Long.class)
  public static @Nullable Long getLong(@Nullable String key, long fallback) {
    return parsed(key, Long::decode, fallback);
  }

  @ForStatic(Long.class)
  public static @Nullable Long getLong(@Nullable String key, @Nullable Long fallback) {
    return parsed(key, Long::decode, fallback);
  }

  @ForStatic(ClassLoader.class)
  public static ClassLoader getSystemClassLoader() {
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .walk(
            frames ->
                frames
                    .<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
                    .filter(Overrides::isProgramClass)
                    .reduce((inner, outer) -> outer)
                    .orElseThrow())
        .getClassLoader();
  }

  @ForStatic(ClassLoader.class)
  public static @Nullable URL getSystemResource(String name) {
    return getSystemClassLoader().getResource(name);
  }

  @ForStatic(ClassLoader.class)
  public static Enumeration<URL> getSystemResources(String name) throws IOException {
    return getSystemClassLoader().getResources(name);
  }

  @ForStatic(ClassLoader.class)
  public static @Nullable InputStream getSystemResourceAsStream(String name) {
    return getSystemClassLoader().getResourceAsStream(name);
  }

  @ForInstance
  public static @Nullable ClassLoader getParent(ClassLoader loader) {
    ClassLoader parent = loader.getParent();
    return parent == ClassLoader.getSystemClassLoader()
        ? ClassLoader.getPlatformClassLoader()
        : parent;
  }

  @ForArgument(of = ClassLoader.class)
  public static ClassLoader defaultParent() {
    return getSystemClassLoader();
  }

  private static <T> @Nullable T parsed(
      @Nullable String key, Function<String, T> parser, @Nullable T fallback) {
    String text = key == null ? null : getProperties().getProperty(key);
    try {
      return text == null ? fallback : parser.apply(text);
    } catch (NumberFormatException e) {
      return fallback;
    }
  }

  private static String checked(String key) {
    if (key.isEmpty()) {
      throw new IllegalArgumentException("key can't be empty");
    }
    return key;
  }

  private static Properties initialProperties() {
    Properties properties = (Properties) System.getProperties().clone();
    // These tell of the simulator's command line, which must not sway a program.
    properties.setProperty("java.class.path", "");
    properties.remove("sun.java.command");
    return properties;
  }

  private static ProcessCalls current() {
    return Instance.current().local(ProcessCalls.class, unused -> new ProcessCalls());
  }
}
