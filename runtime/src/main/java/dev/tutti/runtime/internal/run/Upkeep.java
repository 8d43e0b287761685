package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.internal.barrier.Changes;
import dev.tutti.runtime.internal.barrier.Journal;
import dev.tutti.runtime.internal.kernel.Kernel;
import dev.tutti.runtime.internal.safety.Holders;
import dev.tutti.runtime.internal.safety.Ledger;
import dev.tutti.runtime.internal.safety.Safety;
import dev.tutti.runtime.internal.topology.GraphChange;
import dev.tutti.runtime.internal.topology.LinkGraph;
import dev.tutti.runtime.internal.topology.PartialWiring;
import dev.tutti.runtime.internal.topology.Wiring;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tutti's own work around global events: wiring, audit and partition. It does that for what the
 * events have touched if it can tell, and otherwise for all nodes. The model cannot tell which.
 */
final class Upkeep {
  /**
   * What is known of the nodes between global events. The ledger also holds what nodes have dropped
   * since, so it gives way when memory is short.
   */
  private record Knowledge(SoftReference<Ledger> ledger, PartialWiring wiring) {}

  final Overhead overhead = new Overhead();
  private final Object model;
  private final RunWorld world;
  private final Safety safety;
  private final Kernel kernel;
  private final GlobalCalls calls;
  private final Journal journal;
  private final boolean onRanks;

  private @Nullable Knowledge known;

  /** Why nothing is known. */
  private String obstacle = "it was the first such event";

  /** The ledger, once the journal has begun on the events of this time. */
  private @Nullable Ledger following;

  private int nodesBefore;

  /** Null once it has changed, until it is asked for. */
  private @Nullable LinkGraph graph = LinkGraph.EMPTY;

  private long requestDelay = LinkGraph.EMPTY.requestDelay();

  Upkeep(
      Object model,
      RunWorld world,
      Safety safety,
      Kernel kernel,
      GlobalCalls calls,
      boolean onRanks) {
    this.model = model;
    this.world = world;
    this.safety = safety;
    this.kernel = kernel;
    this.calls = calls;
    this.onRanks = onRanks;
    journal = new Journal(world.nodes);
  }

  /** Must be called on the run's thread, before any of the model's code. */
  void attach() {
    journal.attach();
  }

  LinkGraph graph() {
    if (graph == null) {
      graph = Objects.requireNonNull(known).wiring().graph();
    }
    return graph;
  }

  long requestDelay() {
    return requestDelay;
  }

  /** Takes the graph of a checkpoint. */
  void restore(LinkGraph saved) {
    graph = saved;
    requestDelay = saved.requestDelay();
  }

  void run(Agenda.Entry event) {
    if (following == null && !world.wiring.isOpen() && safety.isQuiet(event.site())) {
      if (known != null) {
        known.wiring().mayHaveDroppedLinks(null);
      }
      calls.runQuiet(event.name(), event.action());
      return;
    }
    if (following == null && known != null) {
      beginToFollow(known);
    }
    if (following == null) {
      long began = System.nanoTime();
      world.wiring.open();
      overhead.wiring += System.nanoTime() - began;
      calls.run(event.name(), event.action());
      return;
    }
    calls.runAsWired(event.name(), () -> journal.follow(event.action()));
  }

  private void beginToFollow(Knowledge knowledge) {
    Ledger ledger = knowledge.ledger().get();
    // A quiet event may have loaded such a class.
    if (ledger == null || safety.firstWithoutBarriers(journal.unwoven()) != null) {
      restore(graph());
      known = null;
      obstacle = ledger == null ? "memory was short" : obstacle;
    } else {
      following = ledger;
      nodesBefore = world.nodes.all().size();
      journal.begin(ledger, knowledge.wiring());
    }
  }

  /** Readies the nodes for handlers after set-up. */
  void afterSetUp(long now) {
    boolean expected = world.agenda.anyMatch(event -> !safety.isQuiet(event.site()));
    walkAll(expected, null, now);
    overhead.clear();
  }

  /** Readies the nodes for handlers after the global events of one time. */
  void afterEvents(long now) {
    Ledger ledger = following;
    if (ledger != null) {
      following = null;
      overhead.wiring += journal.takeNanos();
      try {
        catchUp(ledger, Objects.requireNonNull(known).wiring(), now);
      } finally {
        journal.end();
      }
    } else if (world.wiring.isOpen()) {
      overhead.walkedAll(obstacle);
      walkAll(true, null, now);
    }
  }

  private void catchUp(Ledger ledger, PartialWiring wiring, long now) {
    long began = System.nanoTime();
    String doubt = journal.blindness();
    Changes changes = null;
    if (doubt == null) {
      changes = new Changes(journal, ledger, wiring, world.nodes, nodesBefore);
      doubt = changes.doubt();
      began = overhead.addToAudit(began);
    }
    if (doubt == null) {
      doubt = wiring.close(safety.handlersRequest(), now);
      overhead.countsLinks = safety.handlersRequest();
      began = overhead.addToWiring(began);
    }
    if (doubt == null && changes != null) {
      doubt = changes.audit(now);
      began = overhead.addToAudit(began);
    }
    if (doubt != null) {
      overhead.walkedAll(doubt);
      world.wiring.open();
      overhead.addToWiring(began);
      walkAll(true, changes, now);
      return;
    }
    GraphChange change = wiring.takeChange();
    graph = null;
    requestDelay = change.requestDelay();
    if (!kernel.amend(world.nodes.all(), change, now)) {
      kernel.rewire(world.nodes.all(), graph(), now);
    }
    overhead.addToPartition(began);
  }

  private void walkAll(boolean remember, @Nullable Changes doubted, long now) {
    long began = System.nanoTime();
    boolean wasKnown = known != null;
    Wiring.Closed closed = world.wiring.close();
    restore(closed.graph());
    known = null;
    began = overhead.addToWiring(began);
    Ledger ledger = safety.audit(world.nodes, now);
    String reason = obstacleTo(ledger, closed);
    if (reason != null) {
      obstacle = reason;
    } else if (remember && ledger != null) {
      if (!wasKnown || doubted != null) {
        ledger.learnOutside(roots());
      }
      if (doubted != null) {
        doubted.teach(ledger);
      }
      PartialWiring partial =
          closed.partial(Holders::behind, ledger.handlersMoveLinkContainers(), now);
      reason = partial.obstacle();
      obstacle = reason != null ? reason : obstacle;
      known = reason != null ? null : new Knowledge(new SoftReference<>(ledger), partial);
    }
    began = overhead.addToAudit(began);
    kernel.rewire(world.nodes.all(), closed.graph(), now);
    overhead.addToPartition(began);
  }

  /** Returns where the objects start that only global events use, static fields aside. */
  private List<Object> roots() {
    List<Object> roots = new ArrayList<>(List.of(model));
    roots.addAll(world.agenda.actions());
    return roots;
  }

  private @Nullable String obstacleTo(@Nullable Ledger ledger, Wiring.Closed closed) {
    if (onRanks) {
      return "nodes come back from other ranks as new objects";
    } else if (ledger == null) {
      return "the model has not passed the safety check";
    } else if (closed.obstacle() != null) {
      return closed.obstacle();
    }
    String unwoven = safety.firstWithoutBarriers(journal.unwoven());
    return unwoven == null
        ? ledger.obstacle()
        : unwoven + " was not compiled with the model by javac and Tutti's processor, or is opaque";
  }
}
