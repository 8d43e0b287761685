package dev.tutti.net;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A length of queue, written as {@code 65p}. */
public record QueueSize(int packets) {
  private static final int MOST = 100_000_000;
  private static final Pattern TEXT =
      Pattern.compile("(\\d{1,9})\\s*(?:p|pkts?|packets?)?", Pattern.CASE_INSENSITIVE);

  public QueueSize {
    if (packets < 1 || packets > MOST) {
      throw refuse(packets + "p");
    }
  }

  /**
   * Reads a size such as {@code 65p} or {@code 65}.
   *
   * @throws IllegalArgumentException with a message for the user, if it is none
   */
  public static QueueSize parse(String text) {
    Matcher match = TEXT.matcher(text.strip());
    if (!match.matches()) {
      throw refuse(text);
    }
    return new QueueSize(Integer.parseInt(match.group(1)));
  }

  private static IllegalArgumentException refuse(String text) {
    return new IllegalArgumentException(
        "'" + text + "' is not a queue size: write from 1 to " + MOST + " packets, as in 65p");
  }

  @Override
  public String toString() {
    return packets + "p";
  }
}
