package dev.tutti.programs.rewriting;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ObjectStreamClass;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;

class CallsTest {
  static final class References {
    interface Timed {
      default LongSupplier clock() {
        return System::nanoTime;
      }
    }

    public static void main(String[] arguments) throws Exception {
      Thread.sleep(5);
      Supplier<Date> date = Date::new;
      Supplier<Object> object = Object::new;
      ToIntFunction<Runtime> unbound = Runtime::availableProcessors;
      Supplier<Integer> bound = Runtime.getRuntime()::availableProcessors;
      System.out.println(new Timed() {}.clock().getAsLong());
      System.out.println(date.get().toInstant());
      System.out.println(object.get());
      List.of(unbound.applyAsInt(Runtime.getRuntime()), bound.get()).forEach(System.out::println);
    }
  }

  @Test
  void methodReferencesReachStandIns() {
    assertEquals(
        List.of("5000000", "2025-01-01T00:00:00.005Z", "java.lang.Object@4f1bbcdc", "1", "1"),
        Bench.linesOf(References.class));
  }

  static final class Inheritance extends Thread {
    static class Quiet extends Exception {
      private static final long serialVersionUID = 1;
    }

    static final class Loud extends Quiet {
      private static final long serialVersionUID = 1;

      @Override
      public void printStackTrace() {
        System.err.println("overridden");
        super.printStackTrace();
      }
    }

    public static void main(String[] arguments) throws Exception {
      sleep(7);
      System.out.println(System.nanoTime());
      new Quiet().printStackTrace();
      Throwable loud = new Loud();
      loud.printStackTrace();
      Locale locale = Locale.ROOT;
      Calendar calendar = new GregorianCalendar(arguments.length > 0 ? Locale.US : locale);
      System.out.println(calendar.toInstant());
    }
  }

  @Test
  void inheritedAndSuperCallsReachStandInsAndOverridesStillCount() {
    Bench.Outcome outcome = Bench.run(Inheritance.class);
    assertEquals(List.of("7000000", "2025-01-01T00:00:00.007Z"), outcome.lines());
    assertEquals(
        List.of(Inheritance.Quiet.class.getName(), "overridden", Inheritance.Loud.class.getName()),
        outcome.errors().lines().filter(line -> !line.startsWith("\t")).toList());
  }

  static final class Locked {
    private static synchronized void hold(String name) {
      System.out.println(name + " in");
      try {
        Thread.sleep(1);
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
      System.out.println(name + " out");
    }

    private synchronized long fail(long value) {
      if (value > 0) {
        throw new IllegalStateException();
      }
      return value;
    }

    public static void main(String[] arguments) {
      Locked locked = new Locked();
      try {
        System.out.println(locked.fail(0) + locked.fail(1));
      } catch (IllegalStateException e) {
        System.out.println(Thread.holdsLock(locked));
      }
      new Thread(() -> hold("b")).start();
      hold("a");
    }
  }

  @Test
  void synchronizedMethodsHoldSimulatedMonitors() {
    assertEquals(List.of("false", "a in", "a out", "b in", "b out"), Bench.linesOf(Locked.class));
  }

  @SuppressWarnings("serial") // The version that the JVM derives is what is tested.
  static final class Unversioned implements java.io.Serializable {
    public static synchronized void main(String[] arguments) {
      System.out.println(ObjectStreamClass.lookup(Unversioned.class).getSerialVersionUID());
    }
  }

  @Test
  void classesKeepTheirSerialVersion() {
    long version = ObjectStreamClass.lookup(Unversioned.class).getSerialVersionUID();
    assertEquals(List.of(Long.toString(version)), Bench.linesOf(Unversioned.class));
  }

  static final class Reflective {
    private static String secret() {
      return "private";
    }

    public static void main(String[] arguments) throws Exception {
      System.out.println(System.class.getMethod("nanoTime").invoke(null));
      System.out.println(Date.class.getConstructor().newInstance().toInstant());
      System.out.println(Year.class.getMethod("now", ZoneId.class).invoke(null, ZoneOffset.UTC));
      System.out.println(
          Runtime.class.getMethod("availableProcessors").invoke(Runtime.getRuntime()));
      System.out.println(
          secret().equals(Reflective.class.getDeclaredMethod("secret").invoke(null)));
    }
  }

  @Test
  void reflectionReachesStandInsAndKeepsTheCallersRights() {
    assertEquals(
        List.of("0", "2025-01-01T00:00:00Z", "2025", "1", "true"), Bench.linesOf(Reflective.class));
  }
}
