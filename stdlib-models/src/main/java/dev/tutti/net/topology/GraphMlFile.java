package dev.tutti.net.topology;

import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import dev.tutti.net.internal.text.Fields;
import dev.tutti.net.internal.text.TextFile;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads GraphML. Keys go by their {@code attr.name}, since their ids differ from file to file. */
final class GraphMlFile {
  private static final List<String> ATTRIBUTES =
      List.of("label", "latitude", "longitude", "linkspeedraw");

  /** Matches up to a DTD, past the declaration and the comments that may come before it. */
  private static final Pattern DTD =
      Pattern.compile("(?s)(?>\\s++|<\\?.*?\\?>|<!--.*?-->)*+<!DOCTYPE");

  private final XMLStreamReader xml;
  private final RouterGraph graph;
  private final long linesBefore;
  private final Map<String, String> keyNames = new HashMap<>();
  private final Map<String, String> defaults = new HashMap<>();

  private GraphMlFile(XMLStreamReader xml, RouterGraph graph, long linesBefore) {
    this.xml = xml;
    this.graph = graph;
    this.linesBefore = linesBefore;
  }

  static void parse(TextFile file, RouterGraph graph) {
    String whole = file.whole();
    // XML allows nothing before its declaration, but editors leave blank lines there.
    int start = Math.max(0, whole.indexOf('<'));
    long linesBefore = newlines(whole, start);
    String text = whole.substring(start);
    Matcher dtd = DTD.matcher(text);
    if (dtd.lookingAt()) {
      throw file.faultAt(
          linesBefore + newlines(text, dtd.end()) + 1,
          "expected GraphML without a DTD: remove the <!DOCTYPE>");
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      GraphMlFile parser =
          new GraphMlFile(
              factory.createXMLStreamReader(new StringReader(text)), graph, linesBefore);
      try {
        parser.readDocument();
      } catch (IllegalArgumentException e) {
        throw file.faultAt(parser.line(), e);
      }
    } catch (XMLStreamException e) {
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
      throw file.faultAt(
          linesBefore + line, "expected well-formed XML: " + cause.replaceAll("\\p{Cc}", " "));
    }
  }

  private static long newlines(String text, int end) {
    return text.chars().limit(end).filter(c -> c == '\n').count();
  }

  private long line() {
    return linesBefore + xml.getLocation().getLineNumber();
  }

  private void readDocument() throws XMLStreamException {
    xml.nextTag();
    if (!xml.getLocalName().equals("graphml")) {
      throw Fields.expected("<graphml>", "<" + xml.getLocalName() + ">");
    }
    boolean sawGraph = false;
    while (nextChild()) {
      switch (xml.getLocalName()) {
        case "key" -> readKey();
        case "graph" -> {
          if (sawGraph) {
            throw new IllegalArgumentException("expected one graph, but here is a second");
          }
          sawGraph = true;
          readGraph();
        }
        default -> readText();
      }
    }
    while (xml.hasNext()) {
      xml.next();
    }
  }

  private void readKey() throws XMLStreamException {
    String id = attribute("id", "");
    String name = attribute("attr.name", id).strip().toLowerCase(Locale.ROOT);
    String domain = attribute("for", "all");
    keyNames.put(id, name);
    while (nextChild()) {
      boolean isDefault = xml.getLocalName().equals("default");
      String value = readText();
      if (isDefault && ATTRIBUTES.contains(name)) {
        defaults.put(domain + " " + name, value);
      }
    }
  }

  private void readGraph() throws XMLStreamException {
    graph.setDirected(attribute("edgedefault", "").equals("directed"));
    while (nextChild()) {
      switch (xml.getLocalName()) {
        case "node" -> graph.addNode(readElement("node", List.of("id")));
        case "edge" -> graph.addEdge(readElement("edge", List.of("source", "target")));
        case "hyperedge" -> throw Fields.expected("a node or an edge", "<hyperedge>");
        default -> readText();
      }
    }
  }

  private GraphElement readElement(String domain, List<String> identity) throws XMLStreamException {
    GraphElement element = new GraphElement(line());
    identity.forEach(name -> element.put(name, attribute(name, "")));
    List<String> missing = new ArrayList<>(ATTRIBUTES);
    while (nextChild()) {
      if (xml.getLocalName().equals("graph")) {
        throw new IllegalArgumentException("expected one graph, but here is another inside it");
      }
      String name = xml.getLocalName().equals("data") ? keyName() : "";
      String value = readText();
      if (ATTRIBUTES.contains(name)) {
        element.put(name, value);
        missing.remove(name);
      }
    }
    for (String name : missing) {
      String value = defaults.getOrDefault(domain + " " + name, defaults.get("all " + name));
      if (value != null) {
        element.put(name, value);
      }
    }
    return element;
  }

  private String keyName() {
    String id = attribute("key", "");
    String name = keyNames.get(id);
    if (name == null) {
      throw Fields.expected("the id of a <key> above", id);
    }
    return name;
  }

  private String attribute(String name, String otherwise) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), otherwise);
  }

  /** Moves to the next child of the present element, or else to its end. */
  private boolean nextChild() throws XMLStreamException {
    int event = xml.next();
    while (event != START_ELEMENT && event != END_ELEMENT) {
      event = xml.next();
    }
    return event == START_ELEMENT;
  }

  /** Moves to the end of the present element, and returns all the text in it. */
  private String readText() throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    int depth = 1;
    while (depth > 0) {
      int event = xml.next();
      if (event == START_ELEMENT && ++depth > RouterGraph.DEEPEST_NESTING) {
        throw new IllegalArgumentException("elements nest over " + (depth - 1) + " deep");
      } else if (event == END_ELEMENT) {
        depth--;
      } else if (xml.isCharacters()) {
        text.append(xml.getText());
      }
    }
    return text.toString();
  }
}
