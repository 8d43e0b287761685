package dev.tutti.runtime.internal.ranks;

import dev.tutti.runtime.SimulationException;
import java.nio.ByteBuffer;
import java.util.ServiceLoader;

/** Starts and connects ranks. It is a service, so that a plain run loads none of it. */
public interface Transport {
  /** Runs the job in other processes, passes on what they print, and returns the exit status. */
  int launch(Job job);

  /** Joins the processes that were started with this one. */
  Connection join(Placement placement);

  static Transport find() {
    return ServiceLoader.load(Transport.class, Transport.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new SimulationException(
                    "Several ranks need tutti.jar or dev.tutti:tutti-mpi on the class path"));
  }

  /** One process's link to the others. The calls without a comment are those of {@link Ranks}. */
  interface Connection {
    int rank();

    int size();

    String hostName();

    void minimum(long[] values);

    ByteBuffer[] exchange(ByteBuffer[] outgoing);

    /** For any thread: whether this rank is waiting for the others. */
    boolean isWaiting();

    void passCheckpoint(long stamp);

    /** Says that the run has come to its end, whatever befalls the processes from here on. */
    void announce(int status);

    /** Waits for all ranks to do the same. It is for the thread that joined. */
    void close();

    /** Ends all ranks at once, this one too. */
    void abort(int status);
  }
}
