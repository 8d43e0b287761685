package dev.tutti.checker.internal.program;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JDK's classes. Their code is never read, so results do not depend on its version. */
public final class JdkTypes {
  private static final Map<String, Optional<Class<?>>> LOADED = new ConcurrentHashMap<>();
  private static final Map<String, Boolean> INERT_NAMES = new ConcurrentHashMap<>();

  /** Values that hold nothing of the model's and never change, so there is nothing to follow. */
  private static final Set<String> INERT =
      Set.of(
          "",
          "java/lang/String",
          "java/lang/Boolean",
          "java/lang/Character",
          "java/lang/Byte",
          "java/lang/Short",
          "java/lang/Integer",
          "java/lang/Long",
          "java/lang/Float",
          "java/lang/Double",
          "java/lang/Void",
          "java/lang/Class",
          "java/math/BigInteger",
          "java/math/BigDecimal",
          "java/math/MathContext",
          "java/util/UUID",
          "java/util/Locale",
          "java/util/OptionalInt",
          "java/util/OptionalLong",
          "java/util/OptionalDouble",
          "java/util/HexFormat",
          "java/util/Currency",
          "java/util/Base64$Encoder",
          "java/util/Base64$Decoder",
          "java/util/regex/Pattern",
          "java/util/concurrent/TimeUnit",
          "java/nio/charset/Charset",
          "java/nio/ByteOrder",
          "java/nio/file/Path",
          "java/io/File",
          "java/net/URI",
          "java/net/InetAddress",
          "java/net/Inet4Address",
          "java/net/Inet6Address",
          "java/net/InetSocketAddress",
          "java/util/logging/Logger",
          "java/util/logging/Level",
          "java/lang/System$Logger",
          Names.RUNTIME + "Counter",
          Names.RUNTIME + "Histogram",
          Names.RUNTIME + "Table",
          Names.RUNTIME + "Distribution");

  /** Loggers keep state of their own, which no result depends on. */
  private static final List<String> INERT_PACKAGES =
      List.of("java/time/", "org/slf4j/", "org/apache/logging/", "org/apache/commons/logging/");

  private JdkTypes() {}

  public static boolean isInert(String name) {
    return INERT_NAMES.computeIfAbsent(name, unused -> isListed(name) || isEnum(name));
  }

  static boolean isInterface(String name) {
    Class<?> type = load(name);
    return type != null && type.isInterface();
  }

  private static boolean isEnum(String name) {
    Class<?> type = load(name);
    return type != null && type.isEnum();
  }

  /** Returns whether it is a type of the JDK's with a method of that name. */
  static boolean declares(String name, String methodName) {
    Class<?> type = load(name);
    return type != null
        && Stream.of(type.getDeclaredMethods())
            .anyMatch(method -> method.getName().equals(methodName));
  }

  private static boolean isListed(String name) {
    if (INERT.contains(name)) {
      return true;
    }
    for (String prefix : INERT_PACKAGES) {
      if (name.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  public static @Nullable Class<?> load(String name) {
    if (!name.startsWith("java") && !name.startsWith("jdk/") && !name.contains("sun/")) {
      return null;
    }
    return LOADED.computeIfAbsent(name, JdkTypes::find).orElse(null);
  }

  /** Returns whether a stream feeds it elements, and takes back what it makes of them. */
  public static boolean isStreamStage(String name) {
    return name.equals("java/util/stream/Collector") || name.equals("java/util/stream/Gatherer");
  }

  public static boolean isFunctional(String name) {
    Class<?> type = load(name);
    return type != null
        && type.isInterface()
        && type.isAnnotationPresent(FunctionalInterface.class);
  }

  private static Optional<Class<?>> find(String name) {
    try {
      return Optional.of(
          Class.forName(Names.binary(name), false, ClassLoader.getPlatformClassLoader()));
    } catch (ClassNotFoundException | LinkageError e) {
      return Optional.empty();
    }
  }
}
