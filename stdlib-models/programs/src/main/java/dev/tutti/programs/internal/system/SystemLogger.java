package dev.tutti.programs.internal.system;

import dev.tutti.programs.internal.rewrite.StandIns.ForStatic;
import java.util.ResourceBundle;
import org.jspecify.annotations.Nullable;

/** Serves {@code System.Logger} from the program's own loggers. */
public record SystemLogger(java.util.logging.Logger logger) implements System.Logger {
  @ForStatic(System.class)
  public static System.Logger getLogger(String name) {
    return new SystemLogger(Loggers.getLogger(name));
  }

  @Override
  public String getName() {
    return logger.getName();
  }

  @Override
  public boolean isLoggable(Level level) {
    return logger.isLoggable(translate(level));
  }

  @Override
  public void log(
      Level level, @Nullable ResourceBundle bundle, String message, @Nullable Throwable thrown) {
    logger.logrb(translate(level), bundle, message, thrown);
  }

  @Override
  public void log(
      Level level, @Nullable ResourceBundle bundle, String format, Object @Nullable ... values) {
    logger.logrb(translate(level), bundle, format, values);
  }

  private static java.util.logging.Level translate(Level level) {
    return java.util.logging.Level.parse(Integer.toString(level.getSeverity()));
  }
}
