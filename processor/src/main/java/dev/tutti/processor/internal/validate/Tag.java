package dev.tutti.processor.internal.validate;

/** The kinds of compile error. Each has a section in {@code docs/compile-errors.md}. */
public enum Tag {
  BAD_NODE("BadNode"),
  BAD_HANDLER("BadHandler"),
  BAD_LINK("BadLink"),
  BAD_TIME("BadTime"),
  BAD_GLOBAL("BadGlobal"),
  BAD_MODEL("BadModel"),
  BAD_PARAM("BadParam"),
  BAD_WAIVER("BadWaiver"),
  BAD_TARGET("BadTarget"),
  UNSAFE_MESSAGE("UnsafeMessage"),
  CANNOT_GENERATE("CannotGenerate");

  private final String label;

  Tag(String label) {
    this.label = label;
  }

  /** Returns the tag as messages and waivers spell it. */
  public String label() {
    return label;
  }

  /** Words an error: what is wrong, then on a line of its own how to fix it. */
  public String message(String problem, String fix) {
    return "[" + label + "] " + problem + ".\n  " + fix + ".";
  }
}
