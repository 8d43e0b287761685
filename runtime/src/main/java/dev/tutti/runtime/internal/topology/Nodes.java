package dev.tutti.runtime.internal.topology;

import dev.tutti.annotations.Node;
import dev.tutti.runtime.internal.event.Dispatcher;
import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.value.Hashing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The nodes of one run, in id order. */
public final class Nodes {
  private final List<NodeState> states = new ArrayList<>();
  private final IdentityHashMap<Object, NodeState> byObject = new IdentityHashMap<>();

  /** The nodes of each type that the model has asked for. */
  private final Map<Class<?>, List<Object>> byType = new LinkedHashMap<>();

  private final long seed;
  public final Addresses addresses = new Addresses();

  public Nodes(long seed) {
    this.seed = seed;
  }

  public void add(Object node) {
    Class<?> type = Objects.requireNonNull(node, "world.add was given null").getClass();
    if (node instanceof LinkProxy || byObject.containsKey(node)) {
      throw new IllegalArgumentException("world.add was given " + require(node, "") + " again");
    }
    if (!isNode(node)) {
      throw new IllegalArgumentException(
          "world.add was given a " + type.getName() + ", which is no @Node class");
    }
    if (states.size() == NodeState.MAX_NODES) {
      throw new IllegalStateException("A model has at most " + NodeState.MAX_NODES + " nodes");
    }
    GeneratedCode.requireCurrent(type);
    Dispatcher dispatcher = Dispatcher.of(type).orElseThrow(() -> GeneratedCode.missing(type));
    NodeState state = new NodeState(states.size(), node, dispatcher, seed);
    addresses.assign(state);
    states.add(state);
    byObject.put(node, state);
    byType.forEach(
        (asked, found) -> {
          if (asked.isInstance(node)) {
            found.add(node);
          }
        });
  }

  public static boolean isNode(Object object) {
    return object.getClass().isAnnotationPresent(Node.class);
  }

  /** Returns the state of a node, or of the node behind a link. */
  public NodeState require(Object nodeOrLink, String place) {
    NodeState state = find(Objects.requireNonNull(nodeOrLink, () -> place + " is null"));
    if (state == null) {
      throw new IllegalArgumentException(notAdded(nodeOrLink, place));
    }
    return state;
  }

  public @Nullable NodeState find(Object nodeOrLink) {
    return nodeOrLink instanceof LinkProxy link
        ? states.get(link.tuttiRoute().target)
        : byObject.get(nodeOrLink);
  }

  static String notAdded(Object object, String place) {
    return place
        + " is a "
        + object.getClass().getName()
        + (isNode(object) ? " that was never given to world.add" : ", which is no @Node class");
  }

  public List<NodeState> all() {
    return Collections.unmodifiableList(states);
  }

  @SuppressWarnings("unchecked") // Each list has the instances of its key.
  public <T> List<T> ofType(Class<T> type) {
    List<Object> found = byType.get(type);
    if (found == null) {
      found = new ArrayList<>();
      states.stream().map(state -> state.object).filter(type::isInstance).forEach(found::add);
      byType.put(type, found);
    }
    return new ArrayList<>((List<T>) found);
  }

  /** Combines the hashes of the nodes' events, in id order. */
  public String fingerprint() {
    long hash = states.size();
    for (NodeState state : states) {
      hash = Hashing.mix(Hashing.fold(hash, state.digest));
    }
    return String.format(Locale.ROOT, "%016x", hash);
  }
}
