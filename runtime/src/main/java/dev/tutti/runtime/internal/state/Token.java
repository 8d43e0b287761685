package dev.tutti.runtime.internal.state;

/** What stands for a reference in an image. A number from 0 names an object written earlier. */
final class Token {
  static final int NULL = -1;

  /** Then a class, and an array's length. The contents come later. */
  static final int NEW = -2;

  /** Then a {@link ValueCodec}'s number, and what it writes. */
  static final int VALUE = -3;

  /** Then a class and the number of its static final field that holds the object. */
  static final int CONSTANT = -4;

  /** The same, and the contents come later. */
  static final int CONSTANT_UPDATED = -5;

  /** Then the object's place among those that both sides know. */
  static final int KNOWN = -6;

  /** The same, and the contents come later. */
  static final int KNOWN_UPDATED = -7;

  /** The reader leaves the field as it is. */
  static final int OMITTED = -8;

  /** Then the id of an addressable node, which the reader has. */
  static final int NODE = -9;

  /** Then such an id and a class. The reader may not have it yet, and the contents come later. */
  static final int NODE_UPDATED = -10;

  /** The same, with the id of a shared object. */
  static final int SHARED = -11;

  /** Then the place of a shared object among the {@link RecentObjects}. */
  static final int RECENT = -12;

  private Token() {}
}
