package dev.tutti.benchmarks.pairs.overlay;

import java.util.ArrayList;
import java.util.List;

/** The message of both versions. */
class Rumor {
  static final int FOR_EACH_PEER = 5;

  String topic;
  int hops;
  List<Integer> path = new ArrayList<>();

  Rumor(String topic, int hops) {
    this.topic = topic;
    this.hops = hops;
  }

  /** Notes a visit, and returns whether the rumor goes on. */
  boolean visit(int peer) {
    path.add(peer);
    if (path.size() > 8) {
      path.remove(0);
    }
    return --hops > 0;
  }

  int checksum() {
    return topic.hashCode() + path.hashCode();
  }
}
