package dev.tutti.runtime.internal.value;

import org.jspecify.annotations.Nullable;

/**
 * A node whose class has a delay, so that any node may hold it. The processor weaves this interface
 * into the class, with two fields behind it. The methods have bodies because javac does not see
 * woven ones, and would demand them of a subclass.
 */
public interface Addressable {
  /** Returns null until the node is added. */
  default @Nullable Address tuttiAddress() {
    return null;
  }

  default void tuttiAddress(Address address) {}

  /** Returns one more than the node's hash code, or 0 if it has none yet. */
  default int tuttiHash() {
    return 0;
  }

  default void tuttiHash(int hash) {}
}
