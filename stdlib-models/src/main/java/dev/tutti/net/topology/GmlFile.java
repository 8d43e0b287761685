package dev.tutti.net.topology;

import dev.tutti.net.internal.text.Fields;
import dev.tutti.net.internal.text.Rows;
import dev.tutti.net.internal.text.TextFile;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads GML: keys, each followed by a number, a quoted string or a list in square brackets. */
final class GmlFile {
  private static final Pattern KEY = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_.-]*");
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#(\\d{1,6})|#[xX](\\p{XDigit}{1,5})|(amp|lt|gt|quot|apos));");

  private final String text;
  private final RouterGraph graph;
  private int position;
  private int line = 1;
  private int depth;
  private boolean sawGraph;

  private GmlFile(String text, RouterGraph graph) {
    this.text = text;
    this.graph = graph;
  }

  static void parse(TextFile file, RouterGraph graph) {
    GmlFile parser = new GmlFile(file.whole(), graph);
    try {
      parser.readPairs((key, value) -> {}, parser::readTopList);
    } catch (IllegalArgumentException e) {
      throw file.faultAt(parser.line, e);
    }
  }

  private void readTopList(String key) {
    if (!key.equals("graph")) {
      skipList();
      return;
    }
    if (sawGraph) {
      throw new IllegalArgumentException("expected one graph, but here is a second");
    }
    sawGraph = true;
    readPairs(
        (name, value) -> {
          if (name.equals("directed")) {
            graph.setDirected(value.equals("1"));
          }
        },
        this::readGraphList);
  }

  private void readGraphList(String key) {
    switch (key) {
      case "node" -> graph.addNode(readElement());
      case "edge" -> graph.addEdge(readElement());
      default -> skipList();
    }
  }

  private GraphElement readElement() {
    GraphElement element = new GraphElement(line);
    readPairs(element::put, key -> skipList());
    return element;
  }

  private void skipList() {
    readPairs((key, value) -> {}, key -> skipList());
  }

  /** Reads to the end of the present list. {@code lists} must read each list that it is told of. */
  private void readPairs(BiConsumer<String, String> values, Consumer<String> lists) {
    int opened = line;
    String end = depth == 0 ? "" : "]";
    for (String word = token(); !word.equals(end); word = token()) {
      if (word.isEmpty()) {
        throw new IllegalArgumentException(
            "the file ends here; expected ']' to close the list from line " + opened);
      }
      if (!KEY.matcher(word).matches()) {
        throw Fields.expected("a key", word);
      }
      String key = word.toLowerCase(Locale.ROOT);
      String value = token();
      if (value.isEmpty() || value.equals("]")) {
        throw Fields.expected("a value after the key", word + " " + value);
      } else if (!value.equals("[")) {
        values.accept(key, value.startsWith("\"") ? unquoted(value) : value);
      } else if (++depth > RouterGraph.DEEPEST_NESTING) {
        throw new IllegalArgumentException("lists nest over " + (depth - 1) + " deep");
      } else {
        lists.accept(key);
        depth--;
      }
    }
  }

  /** Returns a bracket, a word, a string with its quotes, or nothing at the end of the file. */
  private String token() {
    skipBlanksAndComments();
    int start = position;
    if (position == text.length()) {
      return "";
    }
    char first = text.charAt(position++);
    if (first == '"') {
      position = text.indexOf('"', position) + 1;
      if (position == 0) {
        throw new IllegalArgumentException("expected a quote to close the string that starts here");
      }
      line += (int) text.substring(start, position).chars().filter(c -> c == '\n').count();
    } else if (first != '[' && first != ']') {
      while (position < text.length() && !endsWord(text.charAt(position))) {
        position++;
      }
    }
    return text.substring(start, position);
  }

  private static boolean endsWord(char c) {
    return Rows.isBlank(c) || "[]\"#".indexOf(c) >= 0;
  }

  private void skipBlanksAndComments() {
    boolean inComment = false;
    for (; position < text.length(); position++) {
      char c = text.charAt(position);
      if (c == '\n') {
        line += position + 1 < text.length() ? 1 : 0;
        inComment = false;
      } else if (c == '#' || text.startsWith("//", position)) {
        inComment = true;
      } else if (!inComment && !Rows.isBlank(c)) {
        return;
      }
    }
  }

  private static String unquoted(String string) {
    return ENTITY
        .matcher(string.substring(1, string.length() - 1))
        .replaceAll(entity -> Matcher.quoteReplacement(character(entity)));
  }

  private static String character(MatchResult entity) {
    if (entity.group(1) != null) {
      return Character.toString(Integer.parseInt(entity.group(1)));
    }
    if (entity.group(2) != null) {
      return Character.toString(Integer.parseInt(entity.group(2), 16));
    }
    return switch (entity.group(3)) {
      case "amp" -> "&";
      case "lt" -> "<";
      case "gt" -> ">";
      case "quot" -> "\"";
      default -> "'";
    };
  }
}
