package dev.tutti.checker;

/** The kinds of fault, as errors and {@code @Waive} name them. */
public enum Tag {
  CROSS_NODE_ACCESS("CrossNodeAccess"),
  UNLINKED_NODE("UnlinkedNode"),
  SHARED_STATE("SharedState"),
  GLOBAL_WRITE("GlobalWrite"),
  NONDETERMINISM("Nondeterminism"),
  DIRECT_HANDLER_CALL("DirectHandlerCall"),

  /** The check itself failed. No waiver covers that. */
  UNCHECKED("Unchecked");

  private final String label;

  Tag(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }
}
