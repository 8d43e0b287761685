package dev.tutti.checker.internal;

import java.util.EnumSet;
import java.util.Set;

/**
 * The kinds of error. Their labels are public API: messages start with one, {@code @Waive} names
 * them, and each has a section in {@code docs/compile-errors.md}.
 */
public enum Tag {
  CROSS_NODE_ACCESS("CrossNodeAccess"),
  UNLINKED_NODE("UnlinkedNode"),
  SHARED_STATE("SharedState"),
  GLOBAL_WRITE("GlobalWrite"),
  UNSAFE_MESSAGE("UnsafeMessage"),
  NONDETERMINISM("Nondeterminism"),
  DIRECT_HANDLER_CALL("DirectHandlerCall"),
  LINK_COMPARISON("LinkComparison"),
  COPIED_IDENTITY("CopiedIdentity"),
  CANNOT_CHECK("CannotCheck"),
  BAD_NODE("BadNode"),
  BAD_HANDLER("BadHandler"),
  BAD_TARGET("BadTarget"),
  BAD_LINK("BadLink"),
  BAD_TIME("BadTime"),
  BAD_GLOBAL("BadGlobal"),
  BAD_MODEL("BadModel"),
  BAD_PARAM("BadParam"),
  BAD_WAIVER("BadWaiver"),
  BAD_MODULE("BadModule"),
  CANNOT_GENERATE("CannotGenerate");

  private final String label;

  Tag(String label) {
    this.label = label;
  }

  /** Returns the safety checks, which are all that a waiver can name. */
  public static Set<Tag> waivable() {
    return EnumSet.range(CROSS_NODE_ACCESS, COPIED_IDENTITY);
  }

  public String label() {
    return label;
  }

  /** Words an error: what is wrong, then on a line of its own how to fix it. */
  public String message(String problem, String fix) {
    return "[" + label + "] " + problem + ".\n  " + fix + ".";
  }
}
