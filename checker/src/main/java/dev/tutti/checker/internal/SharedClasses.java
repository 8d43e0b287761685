package dev.tutti.checker.internal;

import java.util.Set;
import java.util.TreeSet;

/**
 * The classes of messages that need no copy, by their binary names.
 *
 * @param unchanging those whose fields, and the containers in them, nothing changes once the object
 *     is made
 * @param shared those of them that can reach only others of the kind
 * @param compared those of them that the model could tell from a copy
 * @param chained those of them that can reach another object of their own class
 * @param parts those that were taken to point to their own node, and so must not be sent
 * @param moves the places in the code where a sender lets go of a message
 */
public record SharedClasses(
    Set<String> unchanging,
    Set<String> shared,
    Set<String> compared,
    Set<String> chained,
    Set<String> parts,
    Set<String> moves) {
  public static final SharedClasses NONE = empty();

  /** Returns sets to fill. */
  public static SharedClasses empty() {
    return new SharedClasses(
        new TreeSet<>(),
        new TreeSet<>(),
        new TreeSet<>(),
        new TreeSet<>(),
        new TreeSet<>(),
        new TreeSet<>());
  }
}
