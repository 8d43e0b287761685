package dev.tutti.runtime.internal.trace;

import dev.tutti.runtime.internal.event.NodeState;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The value of {@code --trace}: {@code all}, or ids and ranges such as {@code 0-3,8}. */
public final class NodeChoice {
  private static final Pattern RANGE = Pattern.compile("(\\d+)(?:-(\\d+))?");

  /** Null stands for all nodes. */
  private final @Nullable BitSet ids;

  private NodeChoice(@Nullable BitSet ids) {
    this.ids = ids;
  }

  public static NodeChoice parse(String text) {
    if (text.strip().equalsIgnoreCase("all")) {
      return new NodeChoice(null);
    }
    BitSet ids = new BitSet();
    for (String item : text.split(",", -1)) {
      Matcher range = RANGE.matcher(item.strip());
      if (!range.matches()) {
        throw new IllegalArgumentException(
            "'" + item + "' is no node id or range. Write ids and ranges, such as 0-3,8, or all.");
      }
      int first = id(range.group(1));
      int last = range.group(2) == null ? first : id(range.group(2));
      if (last < first) {
        throw new IllegalArgumentException("the range " + item + " runs backwards");
      }
      ids.set(first, last + 1);
    }
    return new NodeChoice(ids);
  }

  private static int id(String digits) {
    if (new BigInteger(digits).compareTo(BigInteger.valueOf(NodeState.MAX_NODES)) >= 0) {
      throw new IllegalArgumentException("no model has a node " + digits);
    }
    return Integer.parseInt(digits);
  }

  boolean has(int id) {
    return ids == null || ids.get(id);
  }

  /** Says which chosen node is missing from a model of {@code nodeCount} nodes, if any. */
  public Optional<String> missingFrom(int nodeCount) {
    int missing = ids == null ? -1 : ids.nextSetBit(nodeCount);
    return missing < 0
        ? Optional.empty()
        : Optional.of(
            "--trace: there is no node "
                + missing
                + (nodeCount == 0
                    ? ": the model has none"
                    : ": the ids are 0 to " + (nodeCount - 1)));
  }
}
