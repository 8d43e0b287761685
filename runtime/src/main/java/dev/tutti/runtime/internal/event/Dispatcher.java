package dev.tutti.runtime.internal.event;

import dev.tutti.annotations.Node;
import dev.tutti.checker.internal.GeneratedNames;
import dev.tutti.runtime.internal.value.Codecs;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks an event and calls its handler. One is generated for each class or interface that has
 * handlers, and for each node class. It has a public constructor without parameters, and is named
 * by the binary name of its class, with {@code _} for {@code $}, then {@code _Dispatcher}.
 */
public abstract class Dispatcher {
  /** Handlers are numbered from 0 within one class, and stay below this. */
  public static final int MAX_HANDLERS = 2047;

  private static final AtomicInteger COUNT = new AtomicInteger();
  private static final ClassValue<Optional<Dispatcher>> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected Optional<Dispatcher> computeValue(Class<?> type) {
          return GeneratedClasses.instantiate(
                  type, GeneratedNames.dispatcher(type.getName()), Dispatcher.class)
              .or(() -> inheritedBy(type));
        }
      };

  final int index = COUNT.getAndIncrement();
  final boolean isForNodes;
  private final Class<?> type;
  private final Class<? extends LinkProxy> link;
  private @Nullable Supplier<?> proxies;
  private final List<String> handlerNames;

  protected Dispatcher(Class<?> type, Class<? extends LinkProxy> link, String... handlerNames) {
    this.type = type;
    this.isForNodes = type.isAnnotationPresent(Node.class);
    this.link = link;
    this.handlerNames = List.of(handlerNames);
  }

  /** Reads all of the arguments from {@code in}, then calls the handler on {@code target}. */
  public abstract void dispatch(Object target, int handler, Inbox in) throws Throwable;

  /** Reads the arguments as {@link #dispatch} does, and returns each after its name. */
  public @Nullable Object[] arguments(int handler, Inbox in) throws Throwable {
    return new Object[0];
  }

  /** Returns the dispatcher of {@code type}, or of its nearest supertype that has one. */
  public static Optional<Dispatcher> of(Class<?> type) {
    return BY_CLASS.get(type);
  }

  public final Class<?> type() {
    return type;
  }

  public final List<String> handlerNames() {
    return handlerNames;
  }

  public final String handlerName(int handler) {
    return handlerNames.get(handler);
  }

  final synchronized LinkProxy newProxy() {
    if (proxies == null) {
      proxies = Codecs.maker(link);
    }
    return (LinkProxy) proxies.get();
  }

  private static Optional<Dispatcher> inheritedBy(Class<?> type) {
    return Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .flatMap(supertype -> of(supertype).stream())
        .findFirst();
  }
}
