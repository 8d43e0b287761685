package dev.tutti.benchmarks.pairs.dht;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Param;
import dev.tutti.benchmarks.pairs.Draws;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.Counter;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;

/** {@link PlainDht} on Tutti. */
@Model
public final class Dht {
  private static final Counter LOOKUPS = Counter.named("lookups");
  private static final Counter TIMEOUTS = Counter.named("timeouts");
  private static final Counter TAKEN = Counter.named("taken");

  @Param(help = "peers")
  int size = 5000;

  @Param(help = "simulated seconds")
  int length = 60;

  private final List<Peer> online = new ArrayList<>();
  private final Random churn = new Random(1);

  abstract static class Message {
    final Peer sender;
    final int request;

    Message(Peer sender, int request) {
      this.sender = sender;
      this.request = request;
    }
  }

  static class FindNode extends Message {
    final long target;

    FindNode(Peer sender, int request, long target) {
      super(sender, request);
      this.target = target;
    }
  }

  static class Neighbours extends Message {
    final List<Peer> closest;

    Neighbours(Peer sender, int request, List<Peer> closest) {
      super(sender, request);
      this.closest = closest;
    }
  }

  static class Lookup {
    final long target;
    final long began;
    @Link final List<Peer> closest;
    @Link final Set<Peer> asked = new HashSet<>();
    int underWay;

    Lookup(long target, long began, List<Peer> closest) {
      this.target = target;
      this.began = began;
      this.closest = closest;
    }
  }

  record Pending(Lookup lookup, Alarm timeout) {}

  @Node(delay = Draws.LEAST_LATENCY)
  static class Peer {
    final long key;
    final int region;
    final SplittableRandom random;
    @Link final List<List<Peer>> buckets = new ArrayList<>();
    final Map<Integer, Pending> pending = new HashMap<>();
    int requests;
    boolean up = true;

    Peer(long seed) {
      random = new SplittableRandom(seed);
      key = random.nextLong(Long.MAX_VALUE);
      region = random.nextInt(Draws.REGIONS);
    }

    @Handler
    void join() {
      lookUp(key);
      idle();
    }

    @Handler
    void idle() {
      long pause = Draws.exponential(random, Kademlia.MEAN_TIME_BETWEEN_LOOKUPS);
      Sim.after(pause, this).wake();
    }

    @Handler
    void wake() {
      if (up) {
        lookUp(random.nextLong(Long.MAX_VALUE));
        idle();
      }
    }

    @Handler
    void receive(Message message) {
      if (!up) {
        return;
      }
      learn(message.sender);
      if (message instanceof FindNode find) {
        send(message.sender, new Neighbours(this, find.request, closestTo(find.target)));
      } else if (message instanceof Neighbours answer) {
        Pending request = pending.remove(answer.request);
        if (request != null) {
          request.timeout().cancel();
          merge(request.lookup(), answer.closest);
        }
      }
    }

    /** A bucket keeps its oldest contacts, and the one that was heard from last at its end. */
    void learn(Peer other) {
      if (other.key == key) {
        return;
      }
      int index = Kademlia.bucketOf(key, other.key);
      while (buckets.size() <= index) {
        buckets.add(new ArrayList<>());
      }
      List<Peer> bucket = buckets.get(index);
      if (bucket.remove(other) || bucket.size() < Kademlia.K) {
        bucket.add(other);
      }
    }

    private List<Peer> closestTo(long target) {
      List<Peer> found = new ArrayList<>();
      int first = Math.min(Kademlia.bucketOf(key, target), buckets.size());
      for (int i = first; i < buckets.size() && found.size() < Kademlia.K; i++) {
        found.addAll(buckets.get(i));
      }
      for (int i = first - 1; i >= 0 && found.size() < Kademlia.K; i--) {
        found.addAll(buckets.get(i));
      }
      keepClosest(found, target);
      return found;
    }

    private void lookUp(long target) {
      proceed(new Lookup(target, Sim.now(), closestTo(target)));
    }

    private void merge(Lookup lookup, List<Peer> heard) {
      for (Peer peer : heard) {
        if (peer.key != key && !lookup.asked.contains(peer) && !lookup.closest.contains(peer)) {
          lookup.closest.add(peer);
        }
      }
      keepClosest(lookup.closest, lookup.target);
      lookup.underWay--;
      proceed(lookup);
    }

    private void proceed(Lookup lookup) {
      for (Peer peer : lookup.closest) {
        if (lookup.underWay < Kademlia.ALPHA && lookup.asked.add(peer)) {
          int request = requests++;
          lookup.underWay++;
          Alarm timeout = Sim.schedule(Kademlia.TIMEOUT, () -> giveUp(request, peer));
          pending.put(request, new Pending(lookup, timeout));
          send(peer, new FindNode(this, request, lookup.target));
        }
      }
      if (lookup.underWay == 0) {
        LOOKUPS.add(1);
        TAKEN.add((Sim.now() - lookup.began) / Draws.MILLISECOND);
      }
    }

    private void giveUp(int request, Peer silent) {
      Pending lost = pending.remove(request);
      if (up && lost != null) {
        TIMEOUTS.add(1);
        int index = Kademlia.bucketOf(key, silent.key);
        if (index < buckets.size()) {
          buckets.get(index).remove(silent);
        }
        lost.lookup().closest.remove(silent);
        merge(lost.lookup(), List.of());
      }
    }

    private void send(Peer to, Message message) {
      long delay = Draws.latency(random, region, to.region);
      Sim.at(Sim.now() + delay, to).receive(message);
    }
  }

  private static void keepClosest(List<Peer> peers, long target) {
    peers.sort(Comparator.comparingLong(peer -> peer.key ^ target));
    while (peers.size() > Kademlia.K) {
      peers.remove(peers.size() - 1);
    }
  }

  @Global(at = "start")
  void build(World world) {
    for (int i = 0; i < size; i++) {
      online.add(world.add(new Peer(churn.nextLong())));
    }
    for (Peer peer : online) {
      introduce(peer);
      Sim.after(0, peer).idle();
    }
    world.every(Kademlia.CHURN_PERIOD, () -> replaceOne(world));
    world.at(length * Draws.SECOND, world::stop);
  }

  private void introduce(Peer peer) {
    for (int i = 0; i < Kademlia.FIRST_CONTACTS; i++) {
      peer.learn(online.get(churn.nextInt(online.size())));
    }
  }

  private void replaceOne(World world) {
    Peer joining = world.add(new Peer(churn.nextLong()));
    introduce(joining);
    online.set(churn.nextInt(online.size()), joining).up = false;
    Sim.after(0, joining).join();
  }

  @Global(at = "end")
  void report() {
    System.out.println(
        "result: "
            + LOOKUPS.total()
            + " lookups in "
            + TAKEN.total()
            + " ms, "
            + TIMEOUTS.total()
            + " timeouts");
  }
}
