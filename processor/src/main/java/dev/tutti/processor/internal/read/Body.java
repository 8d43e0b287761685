package dev.tutti.processor.internal.read;

/** What a method does, as far as generated code cares. */
sealed interface Body {
  /** A method whose one statement returns this field. */
  record ReturnsField(String name) implements Body {}

  /** Any other method. */
  enum Kind implements Body {
    RETURNS_CONSTANT,
    /** A constructor that only stores each parameter in the field of its name. */
    STORES_PARAMETERS,
    OTHER
  }
}
