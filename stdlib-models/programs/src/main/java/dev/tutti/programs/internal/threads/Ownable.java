package dev.tutti.programs.internal.threads;

import dev.tutti.programs.internal.machine.Strand;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Takes the place of AbstractOwnableSynchronizer, so that cycles of locks can be followed. */
public abstract class Ownable implements Serializable {
  private static final long serialVersionUID = 1;

  private transient @Nullable Thread owner;

  protected Ownable() {}

  protected final void setExclusiveOwnerThread(@Nullable Thread thread) {
    owner = thread;
  }

  protected final @Nullable Thread getExclusiveOwnerThread() {
    return owner;
  }

  final @Nullable Strand owningStrand() {
    return owner instanceof ProgramThread thread ? thread.strand : null;
  }
}
