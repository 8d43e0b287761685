package dev.tutti.checker.internal.flow;

/** Whose an object is, as the running node sees it. */
public enum Region {
  /** Made by the code under analysis. */
  FRESH,
  /** Was in the node's state, or came as an argument. The audit at start-up sees that it is so. */
  OWN,
  /** A link, or the node's own container of links. */
  LINK,
  /** A reference to an addressable node, which may be any node, the running one included. */
  PEER,
  /** Reached through a field of another node. */
  FOREIGN,
  /** Reached from a static field, an enum constant or the model. */
  SHARED,
  /** Reached from a {@code @Global} field. */
  GLOBAL,
  /** What {@code Sim.after} returns. */
  DELAYED;

  public boolean isForeign() {
    return this == LINK || this == PEER || this == FOREIGN;
  }

  public boolean isShared() {
    return this == SHARED || this == GLOBAL;
  }
}
