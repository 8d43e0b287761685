package dev.tutti.runtime.internal.state;

import dev.tutti.runtime.internal.value.Address;
import dev.tutti.runtime.internal.value.Addressable;
import dev.tutti.runtime.internal.value.Sharing;
import dev.tutti.runtime.internal.value.WeakIdentityMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one rank knows by a number that all ranks share: the addressable nodes, and the shared
 * objects that have crossed between ranks. Each stays one object here, however often it arrives.
 */
public final class Identities {
  public final Sharing sharing;
  private final int ranks;
  private long nextId;
  private final List<@Nullable Object> nodes = new ArrayList<>();
  private final Long2ObjectMap<WeakIdentityMap.Entry<Long>> byId = new Long2ObjectOpenHashMap<>();
  private final WeakIdentityMap<Long> ids =
      new WeakIdentityMap<>(lost -> byId.remove(lost.value().longValue(), lost));

  public Identities(Sharing sharing, int rank, int ranks) {
    this.sharing = sharing;
    this.ranks = ranks;
    this.nextId = rank;
  }

  /** Returns the id of an addressable node, or -1 for any other object. */
  static int nodeId(Object value) {
    Address address = value instanceof Addressable node ? node.tuttiAddress() : null;
    return address != null && address.node() == value ? address.id() : -1;
  }

  public void addNode(int id, Object node) {
    nodes.addAll(Collections.nCopies(Math.max(0, id + 1 - nodes.size()), null));
    nodes.set(id, node);
  }

  @Nullable Object node(int id) {
    return id < nodes.size() ? nodes.get(id) : null;
  }

  /** Lets go of what a follower's nodes held, before they get the leader's fields again. */
  public void emptyNodes() {
    nodes.stream()
        .filter(Objects::nonNull)
        .forEach(node -> Heap.clear(node, (field, value) -> true));
  }

  long idOf(Object shared) {
    Long id = ids.get(shared);
    if (id == null) {
      id = nextId;
      nextId += ranks;
      add(id, shared);
    }
    return id;
  }

  /** Returns null if nothing here holds the object. */
  @Nullable Object find(long id) {
    WeakIdentityMap.Entry<Long> entry = byId.get(id);
    return entry == null ? null : entry.get();
  }

  void add(long id, Object shared) {
    byId.put(id, ids.put(shared, id));
  }
}
