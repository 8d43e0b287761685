package dev.tutti.runtime.internal.ranks;

import dev.tutti.runtime.internal.state.Identities;
import dev.tutti.runtime.internal.value.Sharing;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The ranks, with a pipe for objects to each. */
public final class Peers {
  public final Ranks ranks;
  public final ClassLoader loader;
  public final Identities identities;
  private final List<ObjectPipe> pipes;

  public Peers(Ranks ranks, ClassLoader loader, Sharing sharing) {
    this.identities = new Identities(sharing, ranks.rank(), ranks.size());
    this.ranks = ranks;
    this.loader = loader;
    this.pipes =
        IntStream.range(0, ranks.size())
            .mapToObj(rank -> new ObjectPipe(loader, identities))
            .toList();
  }

  public ObjectPipe pipeTo(int rank) {
    return pipes.get(rank);
  }

  public void nameConstantsOf(Collection<Class<?>> classes) {
    pipes.forEach(pipe -> pipe.nameConstantsOf(classes));
  }

  /** The leader's side of {@link #listen}. */
  public void tell(IntFunction<Object> messageFor) {
    ByteBuffer[] outgoing = nothing();
    for (int rank = 1; rank < outgoing.length; rank++) {
      outgoing[rank] = ByteBuffer.wrap(pipeTo(rank).encode(messageFor.apply(rank)));
    }
    ranks.exchange(outgoing);
  }

  public <T> T listen(Class<T> type) {
    return pipeTo(Ranks.LEADER).decode(ranks.exchange(nothing())[Ranks.LEADER], type);
  }

  /** Returns what the followers {@link #answer}, from rank 1 on. */
  public <T> List<T> hear(Class<T> type) {
    ByteBuffer[] incoming = ranks.exchange(nothing());
    List<T> answers = new ArrayList<>();
    for (int rank = 1; rank < incoming.length; rank++) {
      answers.add(pipeTo(rank).decode(incoming[rank], type));
    }
    return answers;
  }

  public void answer(Object message) {
    ByteBuffer[] outgoing = nothing();
    outgoing[Ranks.LEADER] = ByteBuffer.wrap(pipeTo(Ranks.LEADER).encode(message));
    ranks.exchange(outgoing);
  }

  private ByteBuffer[] nothing() {
    ByteBuffer[] empty = new ByteBuffer[ranks.size()];
    Arrays.setAll(empty, rank -> ByteBuffer.allocate(0));
    return empty;
  }
}
