package dev.tutti.processor.internal.validate;

import java.util.regex.Pattern;
import javax.lang.model.element.TypeElement;

/** The JDK's types that the runtime knows how to copy, since it cannot look inside them. */
final class JdkTypes {
  private static final Pattern VALUES =
      Pattern.compile(
          "java\\.lang\\.(Boolean|Byte|Short|Character|Integer|Long|Float|Double|Number|Void"
              + "|String|StringBuilder|Enum)"
              + "|java\\.math\\.Big(Integer|Decimal)|java\\.time\\.(?!Clock|InstantSource)\\w+"
              + "|java\\.net\\.(Inet[46]?Address|InetSocketAddress|URI)"
              + "|java\\.util\\.(BitSet|Locale|UUID|Optional(Int|Long|Double))");
  private static final Pattern CONTAINERS =
      Pattern.compile(
          "java\\.util\\.((Sequenced)?Collection|(Array|Linked)?List|(Priority)?Queue|(Array)?Deque"
              + "|(Sorted|Navigable|Sequenced|Hash|LinkedHash|Tree|Enum)?(Set|Map)|Optional"
              + "|Vector|Stack|Map\\.Entry|Abstract(Collection|List|Set|Queue|Map(\\.Simple\\w+)?)"
              + "|concurrent\\.(Concurrent(Hash|SkipList)?Map|CopyOnWriteArray(List|Set)))");

  private JdkTypes() {}

  /** Returns whether {@code type} holds none of a model's objects. */
  static boolean isValue(TypeElement type) {
    return VALUES.matcher(type.getQualifiedName()).matches();
  }

  /** Returns whether {@code type} holds just what its type arguments say. */
  static boolean isContainer(TypeElement type) {
    return CONTAINERS.matcher(type.getQualifiedName()).matches();
  }

  /** Returns whether the class is only ever a superclass, and adds no state. */
  static boolean isEmptyBase(String name) {
    return name.equals("java.lang.Object") || name.equals("java.lang.Record");
  }
}
