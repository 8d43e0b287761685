package dev.tutti.runtime.internal.value;

import org.jspecify.annotations.Nullable;

/** How one thread copies and hashes the arguments that generated code does not pack into words. */
public final class Values {
  private Sharing sharing = new Sharing();
  private Unchanging unchanging = new Unchanging(sharing);
  private DeepDigest digest = new DeepDigest(sharing, unchanging::holdsOf);

  /** Takes on what a run knows of its classes. */
  public void follow(Sharing ofRun) {
    if (sharing != ofRun) {
      sharing = ofRun;
      unchanging = new Unchanging(ofRun);
      digest = new DeepDigest(ofRun, unchanging::holdsOf);
    }
  }

  public Sharing sharing() {
    return sharing;
  }

  /**
   * Returns a deep copy that keeps cycles and sharing. What never changes is not copied.
   *
   * @throws IllegalArgumentException if the value holds a link, a lambda or the like
   */
  @SuppressWarnings("unchecked") // A copy has its original's type.
  public <T> T copy(T value) {
    return (T) DeepCopy.of(value, null, sharing, unchanging);
  }

  /** Does the same, but takes one object as it is, with all that it holds. */
  public Object copyAllBut(Object moved, Object value) {
    return DeepCopy.of(value, moved, sharing, unchanging);
  }

  /**
   * Hashes a value, alike in every run and on every JDK. Of a shared object it reads only the top.
   */
  public long digest(@Nullable Object value) {
    long hash = digest.ofRoot(value);
    unchanging.endMessage();
    return hash;
  }

  /** Hashes all of a value, to put keys in an order that holds from run to run. */
  static long digestAll(@Nullable Object value) {
    return new DeepDigest(null, object -> false).ofRoot(value);
  }
}
