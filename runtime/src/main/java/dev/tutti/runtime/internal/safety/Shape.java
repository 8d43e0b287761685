package dev.tutti.runtime.internal.safety;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Node;
import dev.tutti.checker.internal.Facts;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.TimerState;
import dev.tutti.runtime.internal.topology.GeneratedCode;
import dev.tutti.runtime.internal.value.Fields;
import dev.tutti.runtime.internal.value.Immutables;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the audit needs to know of one class, worked out once. */
final class Shape {
  enum Kind {
    /** It never changes and leads nowhere. */
    INERT,
    NODE,
    /** An enum constant, which belongs to no node. */
    CONSTANT,
    /** The checker knows which of its fields are written. */
    PLAIN,
    /** An array, a container or an object of the JDK's: the field that holds it tells its fate. */
    CONTENTS
  }

  /** A field that may hold an object, and whether handlers change the contents of that. */
  record Edge(Field field, boolean isGlobal, boolean isLink, boolean changed, Set<Rule> waived) {}

  final Kind kind;
  final boolean isLambda;

  /** Whether its elements must be asked for, since its fields are closed. */
  final boolean isClosed;

  final boolean isReadOnly;
  final Views.Kind view;

  /** The class whose file holds its code. */
  final Class<?> code;

  final Set<Rule> waived;
  final List<Edge> edges = new ArrayList<>();

  /** What handlers do to any instance, as in "handlers ...". */
  final @Nullable String change;

  boolean hasLinks;

  /** Whether handlers assign one of its {@code @Link} fields that holds a container. */
  boolean movesLinkContainers;

  /** Whether it is an array of primitives. */
  final boolean isFlat;

  /** Whether it is one of the JDK's containers, which may show what some other one holds. */
  final boolean mayBeView;

  Shape(Class<?> type, Facts facts) {
    isFlat = type.isArray() && type.getComponentType().isPrimitive();
    mayBeView =
        Fields.isJdk(type)
            && !type.isArray()
            && (isContainer(type) || Map.Entry.class.isAssignableFrom(type))
            && !JdkObjects.isReadOnly(type);
    isLambda = type.isHidden();
    boolean isLink = LinkProxy.class.isAssignableFrom(type);
    code = isLink ? Object.class : isLambda ? hostOf(type) : type;
    waived = Rule.waivedIn(code);
    boolean isTimer = type == Alarm.class || type == TimerState.class;
    if (isLink || (!isTimer && isInert(type))) {
      kind = Kind.INERT;
      isClosed = false;
      isReadOnly = true;
      view = Views.Kind.NONE;
      change = null;
      return;
    }
    GeneratedCode.requireCurrent(type);
    isClosed = Fields.isJdk(type) || Immutables.hasClosedState(type);
    isReadOnly = JdkObjects.isReadOnly(type);
    view = Views.kindOf(type);
    String written = type == Alarm.class ? "set it" : null;
    for (Field field : Fields.of(type)) {
      String key =
          isLambda
              ? code.getName() + "#captured"
              : field.getDeclaringClass().getName() + "#" + field.getName();
      Set<Rule> waivedHere = Rule.waivedOn(field);
      if (written == null
          && facts.writtenFields().contains(key)
          && !waivedHere.contains(Rule.NO_SHARING)) {
        written = "write its field `" + field.getName() + "`";
      }
      if (!field.getType().isPrimitive()
          && field.getType() != String.class
          && !facts.unreadFields().contains(key)) {
        boolean isLinkField = field.isAnnotationPresent(Link.class);
        boolean changed = facts.changedContents().contains(key);
        edges.add(
            new Edge(
                field, field.isAnnotationPresent(Global.class), isLinkField, changed, waivedHere));
        hasLinks |= isLinkField;
        movesLinkContainers |=
            isLinkField && isContainer(field.getType()) && facts.writtenFields().contains(key);
      }
    }
    change = written;
    kind = kindOf(type);
  }

  private Kind kindOf(Class<?> type) {
    if (type.isAnnotationPresent(Node.class)) {
      return Kind.NODE;
    } else if (Enum.class.isAssignableFrom(type)) {
      return edges.isEmpty() ? Kind.INERT : Kind.CONSTANT;
    } else if (isClosed || isContainer(type)) {
      return Kind.CONTENTS;
    }
    return edges.isEmpty() && change == null ? Kind.INERT : Kind.PLAIN;
  }

  private static boolean isContainer(Class<?> type) {
    return type.isArray()
        || Collection.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type);
  }

  private static boolean isInert(Class<?> type) {
    return !type.isArray()
        && (Fields.isJdk(type)
            ? JdkObjects.isValue(type)
            : type.getName().startsWith("dev.tutti.runtime."));
  }

  private static Class<?> hostOf(Class<?> lambda) {
    int end = lambda.getName().indexOf("$$Lambda");
    try {
      return end < 0
          ? lambda.getNestHost()
          : Class.forName(lambda.getName().substring(0, end), false, lambda.getClassLoader());
    } catch (ClassNotFoundException hiddenItself) {
      return lambda.getNestHost();
    }
  }
}
