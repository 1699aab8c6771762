package org.ghostgrid.runner.graphs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ghostgrid.runner.graphs.Lines.Line;
import org.ghostgrid.runner.text.BadLine;
import org.ghostgrid.runner.text.Problems;
import org.ghostgrid.runner.text.Sha256;
import org.ghostgrid.runner.text.TextFile;
import org.ghostgrid.runner.text.Words;

/** Tells the format of a graph file, and reads it. */
public final class GraphFile {
  private static final Pattern METIS_NAME = Pattern.compile(".*\\.(graph|metis|mgraph)");
  private static final Pattern EDGES_NAME = Pattern.compile(".*\\.(edges|edgelist)");
  private static final Pattern OTHER_FORMAT =
      Pattern.compile(
          "(?i)\\s*+(<[?!]|<(graphml|gexf)|\\*vertices|(strict )?(di)?graph\\b[^,;\t]*[{\\[]"
              + "|[{\\[]\\s*+($|[{\\[\"])).*");

  private final TextFile text;
  private final String hash;
  private final List<Line> sample;

  private GraphFile(Path file) throws IOException {
    text = TextFile.of(file);
    sample = Lines.sample(text);
    hash = Sha256.of(file);
  }

  /**
   * Throws {@link BadLine} at the first fault. A number that could have decimals or thousands is
   * added to the problems instead, as are warnings.
   */
  public static EdgeList read(Path file, Problems problems) throws IOException {
    GraphFile graph = new GraphFile(file);
    Warnings warnings = new Warnings(file, problems);
    String name = Words.lower(file.toString());
    if (Counts.isMatrixMarket(graph.sample)) {
      EdgeList matrix = graph.edges(graph.rows(Counts.matrixForm(graph.sample)), warnings);
      Counts.checkMatrix(graph.sample, matrix, warnings);
      return matrix;
    }
    if (METIS_NAME.matcher(name).matches()
        || (!EDGES_NAME.matcher(name).matches() && MetisHeader.begins(graph.sample))) {
      return graph.metis(warnings);
    }
    return graph.edgeList(warnings);
  }

  private EdgeList metis(Warnings warnings) throws IOException {
    try {
      return MetisFile.read(text, hash, warnings);
    } catch (BadLine e) {
      String advice = "; if this is an edge list and no METIS graph, end its name in .edges";
      throw new BadLine(e.in(warnings.file()).line(), e.getMessage() + advice);
    }
  }

  private EdgeList edgeList(Warnings warnings) throws IOException {
    Optional<Line> first = sample.stream().filter(Line::hasContent).findFirst();
    if (first.isPresent() && OTHER_FORMAT.matcher(first.get().text()).matches()) {
      throw new BadLine(
          first.get().number(),
          "XML, JSON, GML, DOT and Pajek are not read; export the graph as an edge list");
    }
    Form form = Form.of(sample, warnings);
    EdgeRows rows = rows(form);
    if (Counts.isFirstRow(sample, form, rows)) {
      warnings.add(
          form.firstLine(),
          "this line is read as the counts of vertices and edges; if it is an edge, "
              + Form.ADD_HEADER);
      rows = rows(form.withoutFirstRow());
    }
    EdgeList graph = edges(rows, warnings);
    Counts.checkComments(sample, graph.edges(), warnings);
    return graph;
  }

  /** Numbers take far less time and memory than names, so they are tried first. */
  private EdgeRows rows(Form form) throws IOException {
    EdgeRows rows = new EdgeRows(form, new Roll.OfNumbers());
    if (!rows.read(text)) {
      rows = new EdgeRows(form, new Roll.OfNames());
      rows.read(text);
    }
    return rows;
  }

  private EdgeList edges(EdgeRows rows, Warnings warnings) {
    return new EdgeList(rows.edges, rows.finish(text.isGuessed(), warnings), null, hash);
  }
}
