package org.ghostgrid.formats.graph;

import java.io.IOException;
import java.io.Reader;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;

/** Reads GML, in which a key is followed by a value or by a list in square brackets. */
final class GmlFile {
  static final Pattern START =
      Pattern.compile(
          "(?i)(?:\\s++|#.*+|(?:creator|version|comment)\\s++(?:\"[^\"]*+\"|\\S++))*+graph\\s*+\\[");

  private static final int MAX_WORD_CHARS = 1 << 20;

  private final Reader in;
  private final GraphBuilder graph = new GraphBuilder();
  private int next = ' ';
  private long line = 1;
  private boolean quoted;
  private int graphs;

  private GmlFile(Reader in) {
    this.in = in;
  }

  static EdgeList read(TextFile file, String hash, boolean withEdgeData) throws IOException {
    try (Reader in = file.open()) {
      GmlFile reader = new GmlFile(in);
      reader.graph.withEdgeData(withEdgeData);
      try {
        reader.list(0);
      } catch (BadInput e) {
        throw new BadInput(reader.line, e.getMessage());
      }
      return reader.graph.build(hash, true);
    }
  }

  /** Reads to the closing bracket, and returns the plain values, by key in any letter case. */
  private Map<String, String> list(int depth) throws IOException {
    if (depth > GraphBuilder.MAX_NESTING) {
      throw new BadInput("is nested over " + GraphBuilder.MAX_NESTING + " deep");
    }
    Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String key = word(depth == 0);
        !key.equals(depth == 0 ? "" : "]");
        key = word(depth == 0)) {
      String value = quoted || key.equals("[") || key.equals("]") ? "]" : word(false);
      if (value.equals("]") && (!quoted || key.isEmpty())) {
        throw new BadInput("expected a key and its value at " + Wording.quote(key));
      }
      if (value.equals("[") && !quoted) {
        take(depth + Wording.lower(key), list(depth + 1));
      } else {
        values.put(key, value);
      }
    }
    return values;
  }

  private void take(String depthAndKey, Map<String, String> values) {
    switch (depthAndKey) {
      case "0graph" -> {
        if (++graphs > 1) {
          throw new BadInput("the file has a second graph; keep one");
        }
        graph.edges.setUndirected(!values.getOrDefault("directed", "0").matches("(?i)1|true"));
        graph.noteGraph(values);
      }
      case "1node" -> {
        int vertex = graph.declare(values.getOrDefault("id", ""));
        values.remove("id");
        values.forEach((name, value) -> graph.set(vertex, name, value));
      }
      case "1edge" -> {
        graph.edges.add(
            graph.vertex(values.getOrDefault("source", "")),
            graph.vertex(values.getOrDefault("target", "")),
            GraphBuilder.weight(values.getOrDefault("weight", values.getOrDefault("value", "1"))));
        graph.noteEdge(values);
      }
      default -> {}
    }
  }

  /** A bracket, a word or what is in quotes. At the end, if that may come, it is empty. */
  private String word(boolean mayEnd) throws IOException {
    for (boolean comment = false; next >= 0 && (comment || next == '#' || isSpace()); advance()) {
      comment = (comment || next == '#') && next != '\n' && next != '\r';
    }
    quoted = next == '"';
    StringBuilder word = new StringBuilder();
    if (next == '[' || next == ']') {
      return Character.toString(advance());
    }
    if (quoted) {
      advance();
    }
    while (next >= 0 && (quoted ? next != '"' : !isSpace() && next != '[' && next != ']')) {
      if (word.append((char) advance()).length() > MAX_WORD_CHARS) {
        throw new BadInput("a value has over a million characters; is a closing quote missing?");
      }
    }
    if (next < 0 && (quoted || !mayEnd)) {
      throw new BadInput("ends before all its brackets and quotes are closed; is it cut short?");
    }
    if (quoted) {
      advance();
    }
    return quoted ? unescaped(word.toString()) : word.toString();
  }

  private static String unescaped(String text) {
    try {
      return text.indexOf('&') < 0 ? text : StringEscapeUtils.unescapeHtml4(text);
    } catch (IllegalArgumentException e) {
      throw new BadInput(Wording.quote(text) + " has a number that is no character");
    }
  }

  private boolean isSpace() {
    return Character.isWhitespace(next) || Character.isSpaceChar(next) || next == 0x1a;
  }

  private int advance() throws IOException {
    int passed = next;
    next = in.read();
    line += passed == '\n' || (passed == '\r' && next != '\n') ? 1 : 0;
    return passed;
  }
}
