package dev.tutti.checker.internal;

import java.util.regex.Pattern;

/** The JDK's types that the runtime knows how to copy, by their qualified names. */
public final class Sendable {
  public static final String GIVE_A_DELAY =
      "References to a node can travel once its class has a delay, as in @Node(delay = \"10ms\")";
  public static final String SEND_WHAT_TO_DO = "Send data that says what to do";
  public static final String SEND_THE_DATA =
      "Send the data in it as a record, an array or a collection";

  private static final Pattern VALUES =
      Pattern.compile(
          "java\\.lang\\.(Boolean|Byte|Short|Character|Integer|Long|Float|Double|Number|Void"
              + "|String|StringBuilder|Enum|Class)"
              + "|java\\.math\\.Big(Integer|Decimal)|java\\.time\\.(?!Clock|InstantSource)\\w+"
              + "|java\\.net\\.(Inet[46]?Address|InetSocketAddress|URI)"
              + "|java\\.util\\.(BitSet|Locale|UUID|Optional(Int|Long|Double))");
  private static final Pattern CONTAINERS =
      Pattern.compile(
          "java\\.util\\.((Sequenced)?Collection|(Array|Linked)?List|(Priority)?Queue|(Array)?Deque"
              + "|(Sorted|Navigable|Sequenced|Hash|LinkedHash|Tree|Enum)?(Set|Map)|Optional"
              + "|Vector|Stack|Hashtable|Map\\.Entry|Abstract(Collection|List|Set|Queue|Map(\\.Simple\\w+)?)"
              + "|concurrent\\.(Concurrent(Hash|SkipList)?Map|CopyOnWriteArray(List|Set)))"
              + "|java\\.lang\\.Iterable");
  private static final Pattern OPEN =
      Pattern.compile(
          "java\\.lang\\.(Object|Record|Comparable|CharSequence|Cloneable)|java\\.io\\.Serializable");

  private Sendable() {}

  /** Returns whether the type holds none of a model's objects. */
  public static boolean isValue(String name) {
    return VALUES.matcher(name).matches();
  }

  /** Returns whether the type holds just what its type arguments say. */
  public static boolean isContainer(String name) {
    return CONTAINERS.matcher(name).matches();
  }

  /** Returns whether it is a container or a buffer, whose contents code can change. */
  public static boolean canChange(String name) {
    return isContainer(name)
        || name.equals("java.util.BitSet")
        || name.equals("java.lang.StringBuilder");
  }

  /** Returns whether the type adds no state, and a class of any kind may stand behind it. */
  public static boolean isOpen(String name) {
    return OPEN.matcher(name).matches();
  }
}
