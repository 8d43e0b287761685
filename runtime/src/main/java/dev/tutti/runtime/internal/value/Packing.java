package dev.tutti.runtime.internal.value;

import dev.tutti.checker.internal.SharedClasses;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a handler's arguments may be packed into words, which makes new objects of them.
 */
public final class Packing {
  /** The arguments of an event that was not packed. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Whole(@Nullable Object[] arguments) {}

  private record Verdict(SharedClasses classes, boolean losesIdentity) {}

  private final List<Class<?>> packed;

  /** For the run that asked last. Its fields are final, so threads may race for it. */
  private Verdict latest = new Verdict(SharedClasses.NONE, false);

  /** Takes the classes that the packing takes apart. */
  public Packing(Class<?>... packed) {
    this.packed = List.of(packed);
  }

  /** Spares most runs the look-up of their context. */
  public static boolean mayLoseIdentity() {
    return Sharing.anyKeepsIdentity;
  }

  @SuppressWarnings("ReferenceEquality") // Comparing the sets would cost more than the verdict.
  public boolean losesIdentity(Sharing sharing) {
    Verdict verdict = latest;
    if (verdict.classes() != sharing.classes()) {
      verdict = new Verdict(sharing.classes(), packed.stream().anyMatch(sharing::isCompared));
      latest = verdict;
    }
    if (verdict.losesIdentity()) {
      sharing.noteNewHash();
    }
    return verdict.losesIdentity();
  }
}
