package dev.tutti.runtime.internal.ranks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Which cores this process may use, where Linux tells. */
final class Cores {
  private Cores() {}

  /** Returns a list such as {@code 0-3,8}, or nothing. */
  static String allowed() {
    return valueIn("/proc/self/status", "Cpus_allowed_list:");
  }

  static boolean isBoundToOne() {
    return allowed().matches("[0-9]+")
        && valueIn("/sys/devices/system/cpu/online", "").matches(".*[-,].*");
  }

  private static String valueIn(String file, String label) {
    try {
      return Files.readAllLines(Path.of(file), StandardCharsets.ISO_8859_1).stream()
          .filter(line -> line.startsWith(label))
          .map(line -> line.substring(label.length()).strip())
          .findFirst()
          .orElse("");
    } catch (IOException notLinux) {
      return "";
    }
  }
}
