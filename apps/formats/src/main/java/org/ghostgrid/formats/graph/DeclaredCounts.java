package org.ghostgrid.formats.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ghostgrid.formats.table.Line;
import org.ghostgrid.formats.table.Separator;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.Wording;

/** What the top of an edge list says of its size, held against what follows. */
final class DeclaredCounts {
  private static final Pattern SNAP =
      Pattern.compile(
          "(?i)#\\s*Nodes: *(?<from>(?<to>\\d{1,18}))\\s+Edges: *(?<edges>\\d{1,18})\\s*");
  private static final Pattern KONECT =
      Pattern.compile("% *(?<edges>\\d{1,18}) (?<from>\\d{1,18}) (?<to>\\d{1,18})\\s*");
  private static final Pattern UNDIRECTED =
      Pattern.compile("(?i)% *sym\\b.*|[#%]\\s*undirected( (graph|network)\\b.*|\\s*)");

  private DeclaredCounts() {}

  /** Its first line says that the columns are source, target, weight and time. */
  static boolean isKonect(List<Line> sample) {
    return sample.get(0).text().matches("% ?(a?sym|bip)\\b.*");
  }

  /** With the vertices and the direction that its first comments declare. */
  static EdgeList checkComments(List<Line> sample, EdgeList read, FileSettings settings) {
    EdgeList graph = read;
    for (Line line : sample.stream().takeWhile(line -> !line.hasContent()).toList()) {
      Matcher said = (line.text().startsWith("%") ? KONECT : SNAP).matcher(line.text());
      if (said.matches() && !settings.says(Setting.HEADER, "false")) {
        long count = Long.parseLong(said.group("edges"));
        if (count != graph.edges() && 2 * count != graph.edges() && !settings.isSettled()) {
          throw new BadInput(
              line.number(), disagreement(count, graph.edges()) + otherwise(settings));
        }
        graph =
            withCounts(
                graph,
                Long.parseLong(said.group("from")),
                Long.parseLong(said.group("to")),
                line.number(),
                settings);
      }
      if (UNDIRECTED.matcher(line.text()).matches()) {
        graph.arrays().setUndirected(!graph.listsAllBothWays());
      }
    }
    return sample.get(0).text().startsWith("% bip") && !graph.hasTwoKinds()
        ? graph.withSides(IntStream.empty(), IntStream.empty())
        : graph;
  }

  private static String otherwise(FileSettings settings) {
    return "; if the file is whole, " + settings.advice(Setting.HEADER, "false");
  }

  /** Vertices count from 0 if there is one so numbered, and else from 1. */
  static EdgeList withCounts(
      EdgeList graph, long sources, long targets, long line, FileSettings settings) {
    Optional<EdgeList> whole =
        graph.withVertices(graph.isNumbered() && graph.number(0) == 0 ? 0 : 1, sources, targets);
    if (whole.isEmpty() && !settings.isSettled() && Math.max(sources, targets) > graph.vertices()) {
      throw new BadInput(
          line,
          Wording.format(
              "this line counts %,d vertices, but only %,d are in edges, and the others have no"
                  + " numbers%s",
              Math.max(sources, targets), graph.vertices(), otherwise(settings)));
    }
    return whole.orElse(graph);
  }

  /**
   * Throws {@link BadInput} if what was read as the first edge agrees with being "vertices edges"
   * or "rows columns entries".
   */
  static void checkFirstRow(ListTop top, EdgeList graph, FileSettings settings) {
    long[] said = top.first().cells().stream().mapToLong(Numbers::digits).toArray();
    long count = said[said.length - 1];
    boolean isAbove =
        graph.isNumbered()
            && graph.edges() > 3
            && said[0] == said[said.length - 2]
            && IntStream.range(1, graph.edges())
                .allMatch(e -> graph.number(Math.max(graph.from(e), graph.to(e))) <= said[0]);
    if (isAbove
        && (count == graph.edges() - 1 || (count > said[0] && said[0] <= 2L * graph.vertices()))) {
      throw new BadInput(
          top.first().line(),
          "%s; if it is an edge, %s"
              .formatted(
                  count == graph.edges() - 1
                      ? "this line could count the vertices and edges; if it does, "
                          + settings.advice(Setting.HEADER, "true")
                      : disagreement(count, graph.edges() - 1),
                  settings.advice(Setting.HEADER, "false")));
    }
  }

  static String disagreement(long said, int found) {
    return Wording.format(
        "this line counts %s, but the file has %,d", Wording.count(said, "edge"), found);
  }

  static Line firstRow(List<Line> sample) {
    return sample.stream()
        .filter(Line::hasContent)
        .findFirst()
        .orElseThrow(() -> new BadInput(0, "it has no edges"));
  }

  /** None unless all cells are digits. */
  static long[] numbers(Line line, Separator separator) {
    long[] numbers = separator.trySplit(line.text()).stream().mapToLong(Numbers::digits).toArray();
    return Arrays.stream(numbers).anyMatch(number -> number < 0) ? new long[0] : numbers;
  }
}
