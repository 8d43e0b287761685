package dev.tutti.runtime.internal.barrier;

import dev.tutti.annotations.internal.WithBarriers;
import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.safety.Holders;
import dev.tutti.runtime.internal.safety.Ledger;
import dev.tutti.runtime.internal.topology.Nodes;
import dev.tutti.runtime.internal.topology.PartialWiring;
import dev.tutti.runtime.internal.value.Fields;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Records what the global events of one time change, and unwires each node just before they look at
 * its links. Where it cannot follow them, it has all nodes unwired and says why.
 */
public final class Journal implements Listener {
  /** Past this many entries, and the size of the model, a walk of all nodes costs less. */
  private static final int FEWEST_TOO_MANY = 1 << 20;

  /**
   * A change to an object.
   *
   * @param value what it may have been given, or {@link #ANYTHING}
   * @param near the node whose fields were used last, which the object may belong to
   */
  record Write(
      Object holder, @Nullable Object value, @Nullable Object near, @Nullable Object nearBefore) {}

  static final Object ANYTHING = new Object();

  final List<Write> writes = new ArrayList<>();
  final List<Object> statics = new ArrayList<>();
  final NewObjects made = new NewObjects();

  /** Off while Tutti itself works, since that may call the model's {@code hashCode}. */
  boolean isListening;

  private final Nodes nodes;
  private final Set<Class<?>> unwoven = new LinkedHashSet<>();
  private IdentityHashMap<Object, Object> views = new IdentityHashMap<>(0);
  private @Nullable Ledger ledger;
  private @Nullable PartialWiring wiring;
  private @Nullable Object near;
  private @Nullable Object nearBefore;
  private @Nullable Object lastLinkHolder;
  private @Nullable Object lastLibrary;
  private @Nullable String blindness;

  /** The time that unwiring has taken within events. */
  private long nanos;

  public Journal(Nodes nodes) {
    this.nodes = nodes;
  }

  /** Makes it the journal of the calling thread. */
  public void attach() {
    Barriers.attach(this);
  }

  /** Starts on the events of another time. */
  public void begin(Ledger owners, PartialWiring links) {
    ledger = owners;
    wiring = links;
    blindness = null;
    owners.beginTurn();
    links.begin(owners::isShared);
  }

  /** Lets go of the model's objects. */
  public void end() {
    writes.clear();
    statics.clear();
    made.clear();
    views = views.isEmpty() ? views : new IdentityHashMap<>(0);
    ledger = null;
    wiring = null;
    near = null;
    nearBefore = null;
    lastLinkHolder = null;
    lastLibrary = null;
  }

  public void follow(Runnable event) {
    Barriers.countFollowing(1);
    isListening = blindness == null;
    try {
      event.run();
    } finally {
      isListening = false;
      Barriers.countFollowing(-1);
    }
  }

  /** Returns why the events since {@link #begin} could not be followed, if they could not. */
  public @Nullable String blindness() {
    return blindness;
  }

  /** Returns the classes without barriers that the model has made objects of by reflection. */
  public Set<Class<?>> unwoven() {
    return unwoven;
  }

  public long takeNanos() {
    long taken = nanos;
    nanos = 0;
    return taken;
  }

  @Override
  public void node(@Nullable Object node) {
    if (node == near) {
      return;
    }
    nearBefore = near;
    near = node;
  }

  @Override
  public void library(Object receiver) {
    if (receiver != lastLibrary && Objects.requireNonNull(ledger).mayLeadIntoNodes(receiver)) {
      blind(
          "a global event called "
              + Holders.describe(receiver)
              + ", which has no barriers and may reach into a node");
    }
    lastLibrary = receiver;
  }

  @Override
  public void function(Object function) {
    Class<?> type = function.getClass();
    Class<?> code = type.isHidden() ? type.getNestHost() : type;
    if (!Fields.isJdk(code)
        && !code.isAnnotationPresent(WithBarriers.class)
        && !code.getName().startsWith("dev.tutti.runtime.")) {
      blind("a global event used a function of " + code.getName() + ", which has no barriers");
    }
  }

  @Override
  public void linkField(@Nullable Object holder) {
    if (holder == lastLinkHolder || holder == null) {
      return;
    }
    lastLinkHolder = holder;
    if (!PartialWiring.hasLinkFields(holder)) {
      return;
    }
    long began = System.nanoTime();
    isListening = false;
    Route link = holder instanceof LinkProxy proxy ? proxy.tuttiRoute() : null;
    boolean found = open(link == null || link.node == null ? holder : link.node);
    if (link != null) {
      wiring().refill(link);
    }
    isListening = true;
    nanos += System.nanoTime() - began;
    if (!found) {
      blind(
          "a global event used a @Link field of "
              + Holders.describe(holder)
              + " that no node was known to hold");
    }
  }

  /** Returns false if it is not known which node has the object. */
  private boolean open(Object holder) {
    Ledger owners = Objects.requireNonNull(ledger);
    boolean isNode = Nodes.isNode(holder);
    NodeState owner = isNode ? nodes.find(holder) : owners.ownerOf(holder);
    if (owner == null && !isNode) {
      if (made.contains(holder) || owners.isOutside(holder)) {
        return true;
      }
      owner = search(holder, near, nearBefore);
    }
    if (owner != null) {
      wiring().open(owner);
    }
    return owner != null || isNode;
  }

  /** Looks for an object that handlers have made, in the nodes that an event has just used. */
  @Nullable NodeState search(Object object, @Nullable Object first, @Nullable Object second) {
    Ledger owners = Objects.requireNonNull(ledger);
    NodeState owner = owners.search(object, first == null ? null : nodes.find(first));
    return owner != null
        ? owner
        : owners.search(object, second == null ? null : nodes.find(second));
  }

  @Override
  public void store(@Nullable Object changed, @Nullable Object value) {
    if (changed == null || (changed.getClass().isArray() && !(changed instanceof Object[]))) {
      return;
    }
    Object holder = changed;
    if (changed instanceof LinkProxy link) {
      holder = Objects.requireNonNullElse(link.tuttiRoute().node, changed);
    }
    while (Holders.hidesItsContents(holder)) {
      Object backing = views.containsKey(holder) ? views.get(holder) : Holders.unwrap(holder);
      if (backing == null) {
        blind(
            "a global event changed "
                + Holders.describe(holder)
                + ", which may be a view of any container");
        return;
      }
      holder = backing;
    }
    if (wiring().isStored(holder)) {
      long began = System.nanoTime();
      isListening = false;
      wiring().involve(holder);
      isListening = true;
      nanos += System.nanoTime() - began;
    }
    Object given = value == ANYTHING || !Holders.isValue(value) ? value : null;
    Write last = writes.isEmpty() ? null : writes.get(writes.size() - 1);
    if (last == null || last.holder() != holder || (given != null && given != last.value())) {
      writes.add(new Write(holder, given, near, nearBefore));
      limit(writes.size());
    }
  }

  @Override
  public void refill(@Nullable Object container) {
    store(container, ANYTHING);
  }

  @Override
  public void storeStatic(@Nullable Object value) {
    if (value != null && !Holders.isValue(value)) {
      statics.add(value);
      limit(statics.size());
    }
  }

  @Override
  public void view(@Nullable Object view, @Nullable Object backing) {
    if (view == null || backing == null || !Fields.isJdk(view.getClass())) {
      return;
    }
    Object behind = views.getOrDefault(backing, backing);
    if (view != behind && !views.containsKey(behind) && Holders.hidesItsContents(view)) {
      views.put(view, behind);
      made(view);
    }
  }

  @Override
  public void made(@Nullable Object object) {
    if (object != null) {
      limit(made.add(object));
    }
  }

  void loaded(Object object) {
    Class<?> type = object.getClass();
    if (type == ServiceLoader.class
        || !(Fields.isJdk(type) || type.isAnnotationPresent(WithBarriers.class))) {
      unwoven.add(type);
      if (isListening) {
        blind("a global event made " + Holders.describe(object) + " by reflection");
      }
    } else if (isListening) {
      made(object);
    }
  }

  @Override
  public void blind(String reason) {
    if (blindness == null && wiring != null) {
      long began = System.nanoTime();
      blindness = reason;
      isListening = false;
      wiring.openAll();
      nanos += System.nanoTime() - began;
    }
  }

  private void limit(int entries) {
    if (entries > FEWEST_TOO_MANY && entries > Objects.requireNonNull(ledger).size()) {
      blind("a global event changed more objects than the nodes have");
    }
  }

  private PartialWiring wiring() {
    return Objects.requireNonNull(wiring);
  }
}
