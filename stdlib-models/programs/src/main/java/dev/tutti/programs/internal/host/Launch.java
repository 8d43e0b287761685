package dev.tutti.programs.internal.host;

import dev.tutti.net.App;
import dev.tutti.net.Host;
import dev.tutti.runtime.Sim;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The node's record of one program, which starts it. */
final class Launch implements App {
  final int number;
  final String mainClass;
  final List<String> arguments;
  final long startedAt;
  private final Driver driver;
  private News.@Nullable Exit exit;

  /** Whether the model has a global event for the program's end. */
  boolean watched;

  Launch(int number, String mainClass, List<String> arguments, Driver driver) {
    this.number = number;
    this.mainClass = mainClass;
    this.arguments = List.copyOf(arguments);
    this.driver = driver;
    startedAt = Sim.now();
  }

  @Override
  public void start(Host host) {
    driver.start(this, host);
  }

  int host() {
    return driver.address;
  }

  void end(News.Exit news) {
    exit = news;
  }

  Optional<News.Exit> exit() {
    return Optional.ofNullable(exit);
  }

  OptionalInt status() {
    return exit == null ? OptionalInt.empty() : OptionalInt.of(exit.status());
  }
}
