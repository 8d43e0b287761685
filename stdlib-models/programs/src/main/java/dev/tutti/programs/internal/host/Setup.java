package dev.tutti.programs.internal.host;

import dev.tutti.runtime.World;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * What every host needs to know of a run's programs.
 *
 * @param token tells this run from others in the same process, and never shows in a result
 * @param dilation the factor of the relativistic clock, or {@link #EXACT}
 */
public record Setup(
    String token, List<String> path, List<String> shared, double dilation, boolean keepsFiles) {
  public static final double EXACT = 0;

  public static Setup of(List<Path> path, List<String> shared, double dilation, World world) {
    return new Setup(
        UUID.randomUUID().toString(),
        List.copyOf(path.stream().map(Path::toString).toList()),
        List.copyOf(shared),
        dilation,
        world.outputFolder().isPresent());
  }

  boolean isRelativistic() {
    return dilation != EXACT;
  }

  /** Returns the path, and then the sources that {@code tutti run} has compiled in this process. */
  List<Path> entries() {
    Stream<URL> compiled =
        Thread.currentThread().getContextClassLoader() instanceof URLClassLoader loader
            ? Stream.of(loader.getURLs()).filter(url -> url.toString().matches("file:.*/"))
            : Stream.of();
    return Stream.concat(path.stream().map(Path::of), compiled.map(Setup::pathOf)).toList();
  }

  public static Path homeOf(Class<?> type) {
    return Optional.ofNullable(type.getProtectionDomain().getCodeSource())
        .map(source -> pathOf(source.getLocation()))
        .orElseThrow(() -> new IllegalArgumentException(type + " is from no jar or folder"));
  }

  private static Path pathOf(URL url) {
    try {
      return Path.of(url.toURI());
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(url + " names no file", e);
    }
  }
}
