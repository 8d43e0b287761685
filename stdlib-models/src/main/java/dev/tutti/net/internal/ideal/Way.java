package dev.tutti.net.internal.ideal;

/** One direction between two hosts, with nothing else on it. */
interface Way {
  /**
   * Returns the least picoseconds until all of a train of packets has arrived.
   *
   * @param full the size of every packet but the last
   */
  double train(long packets, int full, int last);

  default double single(int size) {
    return train(1, size, size);
  }
}
