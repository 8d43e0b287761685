package dev.tutti.checker.internal;

import java.util.Set;

/**
 * What the audit of a running model needs to know about its code. Fields are named {@code
 * binary.class.Name#field}; all that the lambdas of a class capture is {@code Name#captured}.
 *
 * @param writtenFields the instance fields that handlers assign, outside constructors
 * @param changedContents the fields that hold an array or an object of the JDK's that handlers
 *     change, directly or within other such objects
 * @param readStatics the static fields of reference type that handlers read
 * @param outsideReads the fields that handlers read outside their node: static, or behind a link
 * @param backPointers the fields that were taken to hold the node's own object, where a reference
 *     to any node would have the same type. A capture is {@code Name#method:number}.
 * @param quietEvents the global events that cannot change what refers to what, and touch no link: a
 *     method as {@code Name#method}, and a call of {@code world.at}, {@code world.every} or {@code
 *     Sim.requestGlobal} as {@code Name#method:line}
 * @param withoutBarriers the classes that would not tell the run what a global event touches
 * @param requesters the classes in which handlers ask for a global event or for the stop
 * @param unreadFields those that hold a library's objects, and that no handler reads
 * @param compiled the internal names of the classes that were compiled together
 */
public record Facts(
    Set<String> writtenFields,
    Set<String> changedContents,
    Set<String> readStatics,
    Set<String> outsideReads,
    Set<String> backPointers,
    SharedClasses sharedClasses,
    Set<String> quietEvents,
    Set<String> withoutBarriers,
    Set<String> requesters,
    Set<String> unreadFields,
    Set<String> compiled) {
  public static final Facts NONE =
      new Facts(
          Set.of(),
          Set.of(),
          Set.of(),
          Set.of(),
          Set.of(),
          SharedClasses.NONE,
          Set.of(),
          Set.of(),
          Set.of(),
          Set.of(),
          Set.of());
}
