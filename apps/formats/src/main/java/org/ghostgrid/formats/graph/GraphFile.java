package org.ghostgrid.formats.graph;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ghostgrid.formats.table.Line;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Sha256;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Warnings;
import org.ghostgrid.formats.text.Wording;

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
    sample = TableReader.sample(text);
    hash = Sha256.of(file);
  }

  /** Throws {@link BadInput} at the first fault. */
  public static EdgeList read(Path file, Warnings warnings) throws IOException {
    GraphFile graph = new GraphFile(file);

    String name = Wording.lower(file.toString());
    if (DeclaredCounts.isMatrixMarket(graph.sample)) {
      EdgeList matrix =
          graph.edges(graph.rows(DeclaredCounts.matrixLayout(graph.sample)), warnings);
      DeclaredCounts.checkMatrix(graph.sample, matrix, warnings);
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
      return MetisFile.read(text, sample, hash, warnings);
    } catch (BadInput e) {
      String advice = "; if this is an edge list and no METIS graph, end its name in .edges";
      throw new BadInput(e.line(), e.getMessage() + advice);
    }
  }

  private EdgeList edgeList(Warnings warnings) throws IOException {
    Optional<Line> first = sample.stream().filter(Line::hasContent).findFirst();
    if (first.isPresent() && OTHER_FORMAT.matcher(first.get().text()).matches()) {
      throw new BadInput(
          first.get().number(),
          "XML, JSON, GML, DOT and Pajek are not read; export the graph as an edge list");
    }
    EdgeListLayout layout = EdgeListLayout.of(sample, warnings);
    EdgeRowReader rows = rows(layout);
    if (DeclaredCounts.isFirstRow(sample, layout, rows)) {
      warnings.add(
          layout.firstLine(),
          "this line is read as the counts of vertices and edges; if it is an edge, "
              + EdgeListLayout.ADD_HEADER);
      rows = rows(layout.withoutFirstRow());
    }
    EdgeList graph = edges(rows, warnings);
    DeclaredCounts.checkComments(sample, graph.edges(), warnings);
    return graph;
  }

  /** Numbers take far less time and memory than names, so they are tried first. */
  private EdgeRowReader rows(EdgeListLayout layout) throws IOException {
    EdgeRowReader rows = new EdgeRowReader(layout, new VertexIndex.OfNumbers());
    if (!rows.read(text)) {
      rows = new EdgeRowReader(layout, new VertexIndex.OfNames());
      rows.read(text);
    }
    return rows;
  }

  private EdgeList edges(EdgeRowReader rows, Warnings warnings) {
    return new EdgeList(rows.edges, rows.finish(text.isGuessed(), warnings), null, hash);
  }
}
