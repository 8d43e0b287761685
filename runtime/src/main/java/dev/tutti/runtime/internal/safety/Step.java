package dev.tutti.runtime.internal.safety;

import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.state.LambdaSite;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One way to an object. It is put into words only if it leads to a fault. */
final class Step {
  private static final int LONGEST_PATH = 16;

  final Object object;
  final Shape shape;

  /** The node whose state this is. Null behind a static, a {@code @Global} field or the model. */
  final @Nullable NodeState owner;

  /** Whether handlers change the contents of the field that holds it. */
  boolean changed;

  /** Whether this is a second owner's way, to this object or to one before it. */
  boolean isShared;

  /** Whether it is a container in a {@code @Link} field of an object that is not shared. */
  boolean holdsLinks;

  /** Of the first way to an object: the first way to it from another owner. */
  @Nullable Step rival;

  private final @Nullable Step from;
  private final @Nullable Object via;
  private final int index;

  Step(
      Object object,
      Shape shape,
      @Nullable NodeState owner,
      @Nullable Step from,
      @Nullable Object via,
      int index) {
    this.object = object;
    this.shape = shape;
    this.owner = owner;
    this.from = from;
    this.via = via;
    this.index = index;
  }

  /** Returns text such as {@code Station 3.stats.list}. */
  String path() {
    ArrayDeque<String> labels = new ArrayDeque<>();
    for (Step at = this; at != null; at = at.from) {
      labels.push(at.label());
    }
    StringBuilder path = new StringBuilder();
    int place = 0;
    for (String label : labels) {
      if (place < LONGEST_PATH / 2 || place >= labels.size() - LONGEST_PATH / 2) {
        path.append(label);
      } else if (place == LONGEST_PATH / 2) {
        path.append("{...}");
      }
      place++;
    }
    return path.toString();
  }

  /** Returns the last field on the way, which the like faults of other nodes have in common. */
  String lastField() {
    for (Step at = this; at != null; at = at.from) {
      if (at.via instanceof Field field) {
        return field.toString();
      }
    }
    return "";
  }

  /** Returns whether the last step is a field or a lambda's capture that the facts name so. */
  boolean isOneOf(Set<String> keys) {
    if (keys.isEmpty() || !(via instanceof Field field)) {
      return false;
    }
    return isCaptured()
        ? LambdaSite.keyOfCapture(field).map(keys::contains).orElse(true)
        : keys.contains(field.getDeclaringClass().getName() + "#" + field.getName());
  }

  boolean isCaptured() {
    return from != null && from.shape.isLambda;
  }

  private String label() {
    if (via instanceof Field field) {
      if (from == null) {
        return field.getDeclaringClass().getSimpleName() + "." + field.getName();
      } else if (isCaptured()) {
        return "{captured by a lambda in " + from.shape.code.getSimpleName() + "}";
      }
      return field.getDeclaringClass().getName().startsWith("dev.tutti.runtime.")
          ? ""
          : "." + field.getName();
    } else if (via instanceof JdkObjects.Key entry) {
      Object key = entry.key();
      boolean plain = key instanceof String || key instanceof Number || key instanceof Enum<?>;
      return plain ? "[" + key + "]" : "{a value}";
    }
    return via == null ? "[" + index + "]" : via.toString();
  }
}
