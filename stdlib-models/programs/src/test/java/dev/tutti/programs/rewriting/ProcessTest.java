package dev.tutti.programs.rewriting;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintStream;
import java.util.List;
import java.util.logging.ConsoleHandler;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

class ProcessTest {
  static final class Streams {
    public static void main(String[] arguments) throws Exception {
      System.out.println(System.in.read() + " " + System.getProperty("sample.key"));
      System.setProperty("sample.key", "0x10");
      PrintStream original = System.out;
      System.setOut(System.err);
      System.out.println(Integer.getInteger("sample.key"));
      try {
        System.exit(3);
      } finally {
        original.println("after the exit");
      }
    }
  }

  @Test
  void streamsPropertiesAndExitAreTheProgramsOwn() {
    for (int run = 0; run < 2; run++) {
      Bench.Outcome outcome = Bench.run(Streams.class);
      assertEquals(List.of("-1 null"), outcome.lines());
      assertEquals("16", outcome.errors().strip());
      assertEquals(3, outcome.status);
    }
  }

  static final class Logs {
    public static void main(String[] arguments) throws Exception {
      Logger logger = Logger.getLogger("a.b");
      Thread.sleep(61_000);
      logger.fine("hidden");
      logger.log(Level.WARNING, "{0} left", 3);
      LogManager.getLogManager().reset();
      System.setProperty("java.util.logging.SimpleFormatter.format", "%1$tT %3$s %5$s%n");
      Handler handler = new ConsoleHandler();
      handler.setLevel(Level.ALL);
      Logger.getLogger("a").addHandler(handler);
      Logger.getLogger("a").setLevel(Level.FINE);
      logger.fine(() -> "shown");
      System.getLogger("a.c").log(System.Logger.Level.DEBUG, "too");
    }
  }

  @Test
  void loggersAreTheProgramsOwnAndShowSimulatedTime() {
    for (int run = 0; run < 2; run++) {
      assertEquals(
          List.of(
              "Jan 01, 2025 12:01:01 AM " + Logs.class.getName() + " main",
              "WARNING: 3 left",
              "00:01:01 a.b shown",
              "00:01:01 a.c too"),
          Bench.run(Logs.class).errors().lines().toList());
    }
  }
}
