package org.ghostgrid.formats.graph;

import java.io.IOException;
import java.io.Reader;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.TreeMap;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Reads GraphML. No document type is read, so no entity can name another file or grow. */
final class GraphMlFile {
  private record Key(String name, String owners, @Nullable String byDefault) {}

  private final XMLStreamReader in;
  private final GraphBuilder graph = new GraphBuilder();
  private final Map<String, Key> keys = new LinkedHashMap<>();
  private int graphs;

  private GraphMlFile(XMLStreamReader in) {
    this.in = in;
  }

  static EdgeList read(TextFile file, String hash, boolean withEdgeData) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Newer JDKs count each &amp; of a large file towards these.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
    try (Reader text = file.openXml()) {
      GraphMlFile reader = new GraphMlFile(factory.createXMLStreamReader(text));
      reader.graph.withEdgeData(withEdgeData);
      try {
        reader.children(1, false, new HashMap<>());
      } catch (BadInput e) {
        throw new BadInput(Math.max(0, reader.in.getLocation().getLineNumber()), e.getMessage());
      }
      return reader.graph.build(hash, false);
    } catch (XMLStreamException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
      throw new BadInput(
          e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNumber()),
          "is cut off, or is not valid XML: " + Wording.quote(cause));
    } catch (MissingResourceException e) {
      // Java's parser lacks the words for some faults in a document type.
      throw new BadInput("is not valid XML");
    }
  }

  /** Reads up to the end of the current element, and returns its own text. */
  private String children(int depth, boolean undirected, Map<String, String> data)
      throws XMLStreamException {
    if (depth > GraphBuilder.MAX_NESTING) {
      throw new BadInput("is nested over " + GraphBuilder.MAX_NESTING + " deep");
    }
    StringBuilder text = new StringBuilder();
    while (in.hasNext() && in.next() != XMLStreamConstants.END_ELEMENT) {
      if (in.isCharacters() && !(text.isEmpty() && in.isWhiteSpace())) {
        text.append(in.getText());
      } else if (in.isStartElement()) {
        element(depth + 1, undirected, data);
      }
    }
    return text.toString().strip();
  }

  private void element(int depth, boolean undirected, Map<String, String> ofParent)
      throws XMLStreamException {
    Map<String, String> data = new HashMap<>();
    String kind = Wording.lower(in.getLocalName());
    if (depth == 2 && !kind.equals("graphml")) {
      throw new BadInput("of XML, only GraphML is read; export the graph as that");
    }
    switch (kind) {
      case "key" -> {
        String id = attribute("id");
        String name = attribute("attr.name").isEmpty() ? id : attribute("attr.name");
        String owners = attribute("for");
        children(depth, undirected, data);
        keys.put(id, new Key(name, owners, data.get("")));
      }
      case "data", "default" -> ofParent.put(attribute("key"), children(depth, undirected, data));
      case "graph" -> {
        if (depth == 3 && ++graphs > 1) {
          throw new BadInput("the file has a second graph; keep one");
        }
        children(depth, !attribute("edgedefault").equalsIgnoreCase("directed"), data);
        graph.noteGraph(named(data, "graph"));
      }
      case "node" -> {
        int vertex = graph.declare(attribute("id"));
        children(depth, undirected, data);
        named(data, "node").forEach((name, value) -> graph.set(vertex, name, value));
      }
      case "edge" -> edge(depth, undirected);
      case "hyperedge" -> throw new BadInput("a hyperedge is no link; make edges of it");
      default -> children(depth, undirected, data);
    }
  }

  private void edge(int depth, boolean byDefault) throws XMLStreamException {
    int from = graph.vertex(attribute("source"));
    int to = graph.vertex(attribute("target"));
    String directed = attribute("directed");
    Map<String, String> data = new HashMap<>();
    children(depth, byDefault, data);
    Map<String, String> named = named(data, "edge");
    graph.noteEdge(named);
    graph.edges.add(
        from,
        to,
        GraphBuilder.weight(named.getOrDefault("weight", "1")),
        directed.isEmpty() ? byDefault : !directed.matches("(?i)true|1"));
  }

  /** By the names of their keys, in any letter case, and with the defaults. */
  private Map<String, String> named(Map<String, String> data, String owner) {
    Map<String, String> named = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Key key : keys.values()) {
      if (key.byDefault != null && List.of(owner, "all", "").contains(key.owners)) {
        named.put(key.name, key.byDefault);
      }
    }
    data.forEach((id, value) -> named.put(keys.containsKey(id) ? keys.get(id).name : id, value));
    named.values().removeIf(String::isEmpty);
    return named;
  }

  private String attribute(String name) {
    return Objects.requireNonNullElse(in.getAttributeValue(null, name), "");
  }
}
