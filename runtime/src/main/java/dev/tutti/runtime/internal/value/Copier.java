package dev.tutti.runtime.internal.value;

import java.util.concurrent.atomic.AtomicInteger;

/** Copies and hashes the objects of one class. */
abstract class Copier {
  private static final AtomicInteger COUNT = new AtomicInteger();
  private static final ClassValue<Copier> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected Copier computeValue(Class<?> type) {
          return Copiers.make(type);
        }
      };

  final int index = COUNT.getAndIncrement();
  final Class<?> type;

  /** Whether the class alone shows that no copy is needed. */
  final boolean isImmutable;

  /** Whether its hash takes in no other object. */
  final boolean isLeaf;

  Copier(Class<?> type, boolean isImmutable, boolean isLeaf) {
    this.type = type;
    this.isImmutable = isImmutable;
    this.isLeaf = isLeaf;
  }

  static Copier of(Object value) {
    return BY_CLASS.get(value.getClass());
  }

  /** Returns the copy, for which it has called {@link DeepCopy#begun} if it needs filling. */
  abstract Object copy(Object original, DeepCopy graph);

  /** Gives a copy that was begun its contents. */
  void fill(Object original, Object copy, DeepCopy graph) {}

  abstract long digest(Object value, DeepDigest graph);

  /** Shows each object that the value holds. */
  void visit(Object value, Unchanging.Visitor visitor) {}

  /**
   * Returns whether it is a collection, an array or the like, whose field decides if it changes.
   */
  boolean isContainer() {
    return false;
  }
}
