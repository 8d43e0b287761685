package dev.tutti.net.queue;

import dev.tutti.net.Packet;
import org.jspecify.annotations.Nullable;

/** Shares the link's bytes among the classes by weight (Shreedhar and Varghese, 1995). */
public final class DeficitRoundRobin implements QueueDiscipline {
  private static final int QUANTUM = 1502;
  private static final int MOST_WEIGHT = 1_000_000;

  private final ClassQueues queues = new ClassQueues();
  private final int[] quanta = new int[Packet.CLASSES];
  private final int[] deficits = new int[Packet.CLASSES];
  private int turn = Packet.CLASSES - 1;

  /** Takes the weights of classes 0, 1 and so on. The rest have a weight of 1. */
  public DeficitRoundRobin(int... weights) {
    requireValid(weights);
    for (int i = 0; i < quanta.length; i++) {
      quanta[i] = QUANTUM * (i < weights.length ? weights[i] : 1);
    }
  }

  /** Throws an {@link IllegalArgumentException} with a message for the user, unless they serve. */
  public static void requireValid(int... weights) {
    if (weights.length > Packet.CLASSES) {
      throw new IllegalArgumentException("there are 8 classes, but " + weights.length + " weights");
    }
    for (int weight : weights) {
      if (weight < 1 || weight > MOST_WEIGHT) {
        throw new IllegalArgumentException(
            "a weight is from 1 to " + MOST_WEIGHT + ", not " + weight);
      }
    }
  }

  @Override
  public boolean offer(Packet packet) {
    return queues.add(packet);
  }

  @Override
  public @Nullable Packet poll(int paused) {
    int ready = queues.ready(paused);
    if (ready == 0) {
      return null;
    }
    if ((ready >> turn & 1) == 0) {
      deficits[turn] = 0;
    }
    while ((ready >> turn & 1) == 0 || deficits[turn] < queues.firstSize(turn)) {
      turn = ClassQueues.next(ready, turn);
      deficits[turn] += quanta[turn];
    }
    deficits[turn] -= queues.firstSize(turn);
    return queues.remove(turn);
  }
}
