package dev.tutti.runtime.internal.topology;

import dev.tutti.annotations.Node;
import dev.tutti.annotations.internal.Woven;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Resolution;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.value.Addressable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The addresses of the nodes that any node may hold: for each, one route that all senders use. */
public final class Addresses {
  private static final long NONE = -1;

  private record Setting(Class<?> type, long delay) {}

  private final List<Setting> settings = new ArrayList<>();
  private final Map<String, Long> parsed = new HashMap<>();

  Addresses() {}

  /** Returns null for a node that only links lead to. */
  static @Nullable Route of(Object node) {
    return node instanceof Addressable addressable ? (Route) addressable.tuttiAddress() : null;
  }

  /** Returns the routes that count as a node's links: its own ways to others, and its address. */
  static Collection<Route> routesOf(NodeState node) {
    Route address = of(node.object);
    if (address == null) {
      return node.ownRoutes();
    }
    List<Route> routes = new ArrayList<>(node.ownRoutes());
    routes.add(address);
    return routes;
  }

  /** Gives a new node its address, if its class has a delay. */
  void assign(NodeState state) {
    long delay = declaredDelay(state.object.getClass());
    if (delay == NONE) {
      return;
    }
    for (Setting setting : settings) {
      delay = setting.type().isInstance(state.object) ? setting.delay() : delay;
    }
    Addressable node = (Addressable) state.object;
    // A clone comes with the hash and the address of its original.
    if (node.tuttiHash() == 0 || node.tuttiAddress() != null) {
      node.tuttiHash(state.id + 1);
    }
    node.tuttiAddress(Route.to(state, delay));
  }

  /** Replaces the delay of a class's nodes, those that are still to come included. */
  public void setDelay(Class<?> type, long delay, List<NodeState> nodes) {
    if (declaredDelay(type) == NONE) {
      throw new IllegalArgumentException(
          "world.setNodeDelay takes a class with @Node(delay = ...), and "
              + type.getName()
              + " has none. Give it any delay there, and this call replaces it.");
    }
    settings.removeIf(earlier -> type.isAssignableFrom(earlier.type()));
    settings.add(new Setting(type, delay));
    for (NodeState sender : nodes) {
      sender.ownRoutes().stream()
          .filter(route -> type.isInstance(route.node))
          .forEach(route -> route.delay = delay);
      if (type.isInstance(sender.object)) {
        Objects.requireNonNull(of(sender.object)).delay = delay;
      }
    }
  }

  private long declaredDelay(Class<?> type) {
    String text = DECLARED.get(type);
    return text.isEmpty()
        ? NONE
        : parsed.computeIfAbsent(
            text,
            unused -> Resolution.current().parse(text, "The delay of " + type.getSimpleName()));
  }

  private static final ClassValue<String> DECLARED =
      new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
          Node own = type.getDeclaredAnnotation(Node.class);
          String inherited = type.getSuperclass() == null ? "" : get(type.getSuperclass());
          String delay = own == null || own.delay().isEmpty() ? inherited : own.delay();
          if (!delay.isEmpty() && !type.isAnnotationPresent(Woven.class)) {
            throw GeneratedCode.unwoven(type);
          }
          return delay;
        }
      };
}
