package dev.tutti.programs.internal.threads.copies;

import dev.tutti.programs.internal.machine.Stacks;
import dev.tutti.programs.internal.threads.Ownable;
import dev.tutti.programs.internal.threads.Parking;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/**
 * Loads the copies. All programs share them, since they keep no static state that a program can
 * see. The JDK's exceptions are not copied, nor its interfaces unless they mention a copied class.
 */
public final class JdkCopies extends ClassLoader {
  private static final String PREFIX = Stacks.COPY_PREFIX.replace('.', '/');
  private static final Set<String> COPIED =
      Stream.of(
              inPackage("java/util/", "TaskQueue Timer TimerTask TimerThread"),
              inPackage(
                  "java/util/concurrent/",
                  """
                  AbstractExecutorService ArrayBlockingQueue CompletableFuture CompletionStage
                  CountDownLatch CyclicBarrier DelayQueue Exchanger ExecutorCompletionService
                  Executors FutureTask Helpers LinkedBlockingDeque LinkedBlockingQueue
                  LinkedTransferQueue Phaser PriorityBlockingQueue RejectedExecutionHandler
                  ScheduledThreadPoolExecutor Semaphore SynchronousQueue ThreadPoolExecutor"""),
              inPackage(
                  "java/util/concurrent/locks/",
                  """
                  AbstractQueuedLongSynchronizer AbstractQueuedSynchronizer ReentrantLock
                  ReentrantReadWriteLock StampedLock"""))
          .flatMap(names -> names)
          .collect(Collectors.toUnmodifiableSet());

  private static final JdkCopies LOADER = new JdkCopies();

  private JdkCopies() {
    super(JdkCopies.class.getClassLoader());
  }

  private static Stream<String> inPackage(String folder, String names) {
    return Stream.of(names.split("\\s+")).map(name -> folder + name);
  }

  /** Returns the internal name of the class that programs get for a class, often the same. */
  public static String rename(String type) {
    if (!type.startsWith("java/util/")) {
      return type;
    }
    int nested = type.indexOf('$');
    return switch (type) {
      case "java/util/concurrent/locks/LockSupport" -> Type.getInternalName(Parking.class);
      case "java/util/concurrent/locks/AbstractOwnableSynchronizer" ->
          Type.getInternalName(Ownable.class);
      default ->
          COPIED.contains(nested < 0 ? type : type.substring(0, nested)) ? PREFIX + type : type;
    };
  }

  public static boolean replaces(String type) {
    return !rename(type).equals(type);
  }

  /** Returns whether a binary name is that of a copy, which only {@link #load} finds. */
  public static boolean isCopy(String name) {
    return name.startsWith(Stacks.COPY_PREFIX + "java.util.");
  }

  public static Class<?> load(String name) throws ClassNotFoundException {
    return LOADER.loadClass(name);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    if (!isCopy(name)) {
      throw new ClassNotFoundException(name);
    }
    String original = name.substring(PREFIX.length()).replace('.', '/');
    try (InputStream in = Object.class.getResourceAsStream("/" + original + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = CopyRewriter.rewrite(in.readAllBytes());
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
