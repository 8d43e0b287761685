package dev.tutti.conformance.random;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Node;
import dev.tutti.conformance.random.Messages.Announce;
import dev.tutti.conformance.random.Messages.Block;
import dev.tutti.conformance.random.Messages.Envelope;
import dev.tutti.conformance.random.Messages.Message;
import dev.tutti.conformance.random.Messages.Rumor;
import dev.tutti.conformance.random.Messages.Token;
import dev.tutti.runtime.Sim;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Learns its peers from messages. Its state depends on the identity of all that it receives. */
@Node(delay = "4ns")
class Roamer {
  /** Handlers only read it. */
  static final class Register {
    final List<Roamer> all = new ArrayList<>();
  }

  @Link final Set<Roamer> peers = new HashSet<>();

  @Link(delay = "3ns")
  final List<Roamer> near = new ArrayList<>();

  @Link Actor actor;
  @Global final Register register;
  final Set<Block> known = new HashSet<>();
  final Set<Object> bodies = new HashSet<>();
  final Scenario scenario;
  final Random random = Sim.jdkRandom();
  Block tip;
  Token token = new Token(1);

  /** Only global events write it, so any node may read it. */
  int region;

  long state;
  int budget;

  Roamer(Scenario scenario, Register register) {
    this.scenario = scenario;
    this.register = register;
    budget = scenario.budget();
  }

  @Handler
  void hear(Message message) {
    Roamer from = message.from();
    long news = (peers.add(from) ? 1L : 0) + (from == this ? 2 : 0) + (near.contains(from) ? 4 : 0);
    if (message instanceof Announce announce) {
      news += learn(announce.block());
    } else if (message instanceof Envelope envelope && envelope.body() instanceof int[] counts) {
      news += ++counts[0];
    } else if (message instanceof Envelope envelope) {
      news += bodies.add(envelope.body()) ? 8 : 16;
    } else if (message instanceof Rumor rumor) {
      news += learn(rumor.block) + rumor.itself.visits.merge(this, 1, Integer::sum);
      if (rumor.visits.size() < 4 && budget-- > 0) {
        rumor.from = this;
        anyPeer().hear(rumor);
        rumor.visits.clear();
      }
    }
    act(news + 31L * from.region);
  }

  @Handler
  void pay(Token received, Roamer payee) {
    long news = (received == token ? 1L : 0) + (bodies.add(received) ? 2 : 0) + payee.hashCode();
    token = received;
    if (near.size() < 3) {
      near.add(payee);
    }
    act(news);
  }

  /** Its sender lets go of a baton, so one object goes all the way. */
  @Handler
  void carry(Messages.Baton baton) {
    baton.carriers.add(Sim.nodeId());
    state += baton.carriers.indexOf(Sim.nodeId(anyPeer()));
    if (baton.carriers.size() < 5) {
      anyPeer().carry(baton);
    }
  }

  @Handler
  void wake() {
    act(0);
  }

  private long learn(Block block) {
    long news = 0;
    for (Block at = block; at != null && known.add(at); at = at.parent) {
      news += at.minter.region + (bodies.contains(at.tokens.get(0)) ? 3 : 1);
    }
    tip = block != null && (tip == null || block.height > tip.height) ? block : tip;
    return news;
  }

  private void act(long input) {
    state = Long.rotateLeft(state * 0x9E3779B97F4A7C15L, 23) + input + Sim.now();
    for (int i = 1 + random.nextInt(2); i > 0 && budget > 0; i--) {
      budget--;
      Roamer peer = anyPeer();
      switch (random.nextInt(11)) {
        case 0 -> learn(Block.on(tip, this, new Token(state)));
        case 1, 2 -> peer.hear(new Announce(this, tip));
        case 3 -> Sim.after(scenario.pause(random), peer).pay(token, anyPeer());
        case 4 -> Sim.schedule(scenario.pause(random), () -> peer.pay(new Token(state), this));
        case 5 -> peer.hear(new Envelope(this, random.nextBoolean() ? token : new int[1]));
        case 6 -> spread(peer);
        case 7 -> near.forEach(Roamer::wake);
        case 8 -> actor.word(state);
        case 9 -> peer.carry(new Messages.Baton());
        default -> sendAtATime(peer);
      }
    }
  }

  private void spread(Roamer peer) {
    Rumor rumor = new Rumor();
    rumor.from = anyPeer();
    rumor.block = tip;
    peer.hear(rumor);
  }

  private void sendAtATime(Roamer peer) {
    long time = Sim.now() + Swarm.LONGEST_DELAY;
    if (time > 0) {
      Sim.at(time, peer).hear(new Announce(peer, tip));
    }
  }

  /** Depends on the order of a hash set of nodes. */
  private Roamer anyPeer() {
    List<Roamer> choice =
        switch (Sim.random().nextInt(4)) {
          case 0 -> register.all;
          case 1 -> near;
          default -> List.copyOf(peers);
        };
    return choice.get(random.nextInt(choice.size()));
  }
}
