package dev.tutti.runtime.internal.barrier;

import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.safety.Holders;
import dev.tutti.runtime.internal.safety.Ledger;
import dev.tutti.runtime.internal.safety.Provenance;
import dev.tutti.runtime.internal.topology.Nodes;
import dev.tutti.runtime.internal.topology.PartialWiring;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out from a journal which nodes need wiring, and what the audit must look at. */
public final class Changes {
  private final Journal journal;
  private final Ledger ledger;
  private final PartialWiring wiring;
  private final Nodes nodes;
  private final Provenance provenance;
  private final List<Ledger.Gain> gains = new ArrayList<>();
  private final Set<Object> refilled = Collections.newSetFromMap(new IdentityHashMap<>(0));

  /** The nodes to audit as a whole. */
  private final BitSet whole = new BitSet();

  /** The objects that could not be placed, which a walk of all nodes will settle. */
  private final List<Object> strays = new ArrayList<>();

  private boolean movesLinks;
  private @Nullable String doubt;

  /** Must come before the nodes are wired again. Those from {@code firstAdded} on are new. */
  public Changes(
      Journal journal, Ledger ledger, PartialWiring wiring, Nodes nodes, int firstAdded) {
    this.journal = journal;
    this.ledger = ledger;
    this.wiring = wiring;
    this.nodes = nodes;
    provenance = ledger.provenance(journal.made::contains, this::isLinkContainer);
    for (NodeState added : nodes.all().subList(firstAdded, nodes.all().size())) {
      whole.set(added.id);
      movesLinks = true;
      Holders.forEachHeld(added.object, provenance::trace);
    }
    journal.statics.forEach(provenance::trace);
    journal.writes.forEach(this::sort);
    if (movesLinks) {
      // Only the audit of both holders shows that they have come to share a container of links.
      whole.or(wiring.opened());
    }
    if (!provenance.unknown().isEmpty()) {
      strays.addAll(provenance.unknown());
      doubt =
          "a global event stored "
              + Holders.describe(provenance.unknown().get(0))
              + " that it had not made, and that any node might hold";
    }
  }

  /** Returns why all nodes must be walked, if they must. */
  public @Nullable String doubt() {
    return doubt;
  }

  /** Audits the changes, once the nodes are wired. Returns why that is not enough, if it is not. */
  public @Nullable String audit(long now) {
    List<NodeState> audited = whole.stream().mapToObj(nodes.all()::get).toList();
    String left = ledger.extend(gains, audited, !journal.statics.isEmpty(), now);
    if (left == null) {
      journal.made.all().forEach(ledger::noteUnlessHeld);
    }
    return left;
  }

  /** Tells the ledger of a later walk of all nodes what to learn from it. */
  public void teach(Ledger fresh) {
    fresh.learnOutside(strays);
    journal.made.all().forEach(fresh::noteUnlessHeld);
  }

  private boolean isLinkContainer(Object object) {
    boolean stored = wiring.isStored(object);
    if (stored) {
      wiring.involve(object);
      movesLinks = true;
    }
    return stored;
  }

  private void sort(Journal.Write write) {
    Object holder = write.holder();
    boolean isNode = Nodes.isNode(holder);
    NodeState owner = isNode ? nodes.find(holder) : ledger.ownerOf(holder);
    boolean isStored = wiring.isStored(holder);
    movesLinks |=
        isStored
            || (write.value() != null
                && PartialWiring.hasLinkFields(holder)
                && owner != null
                && wiring.opened().get(owner.id));
    if (isNode ? owner != null : ledger.lists(holder)) {
      give(write, owner, true);
    } else if (isStored) {
      give(write, null, false);
    } else if (isNode || journal.made.contains(holder) || ledger.isOutside(holder)) {
      // It is looked at as a whole if a node comes to hold it.
      return;
    } else if (write.value() == null) {
      wiring.mayHaveDroppedLinks(null);
    } else {
      sortUnlisted(write);
    }
  }

  /** Handlers have made the object since its node was audited, or it is the model's own. */
  private void sortUnlisted(Journal.Write write) {
    Object holder = write.holder();
    NodeState owner = journal.search(holder, write.near(), write.nearBefore());
    BitSet opened = wiring.opened();
    for (int id = opened.nextSetBit(0); owner == null && id >= 0; id = opened.nextSetBit(id + 1)) {
      owner = ledger.search(holder, nodes.all().get(id));
    }
    if (owner == null) {
      strays.add(holder);
      doubt = "a global event changed " + Holders.describe(holder) + " that any node might hold";
    } else {
      whole.set(owner.id);
      movesLinks |= opened.get(owner.id);
      give(write, owner, false);
    }
  }

  private void give(Journal.Write write, @Nullable NodeState owner, boolean isListed) {
    Object value = write.value();
    if (owner != null) {
      wiring.mayHaveDroppedLinks(owner);
    }
    if (value == Journal.ANYTHING) {
      if (refilled.add(write.holder())) {
        Holders.forEachHeld(write.holder(), held -> give(write.holder(), held, owner, isListed));
      }
    } else if (value != null) {
      give(write.holder(), value, owner, isListed);
    }
  }

  private void give(Object holder, Object value, @Nullable NodeState owner, boolean isListed) {
    Provenance.Links links = provenance.trace(value, owner);
    movesLinks |= links == Provenance.Links.NEW;
    if (owner != null
        && links != Provenance.Links.NONE
        && (links != Provenance.Links.OWN || wiring.hasLostLinks(owner))) {
      wiring.open(owner);
    }
    if (isListed) {
      gains.add(new Ledger.Gain(holder, value));
    }
  }
}
