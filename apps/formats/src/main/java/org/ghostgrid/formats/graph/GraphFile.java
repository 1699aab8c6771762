package org.ghostgrid.formats.graph;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ghostgrid.formats.table.Line;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Sha256;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Warnings;

/** Tells the format of a graph file, and reads it. */
public final class GraphFile {
  private static final Pattern METIS_NAME = Pattern.compile(".*\\.(graph|metis|mgraph)");
  private static final Pattern EDGES_NAME = Pattern.compile(".*\\.(edges|edgelist)");
  private static final Pattern XML = Pattern.compile("(?i)\\s*+<([?!]|graphml|gexf)");
  private static final Pattern OTHER_FORMAT =
      Pattern.compile("(?i)\\s*+((strict )?(di)?graph\\b[^,;\t]*[{\\[]|[{\\[]\\s*+($|[{\\[\"])).*");

  private final TextFile text;
  private final String hash;
  private final long bytes;
  private final List<Line> sample;

  private GraphFile(TextFile text, String hash, long bytes) throws IOException {
    this.bytes = bytes;
    this.text = text;
    this.hash = hash;
    sample = TableReader.sample(text);
  }

  /** Throws {@link BadInput} at the first fault. */
  public static EdgeList read(Path path, Warnings warnings) throws IOException {
    UnpackedFile file = UnpackedFile.of(path);
    TextFile text = TextFile.of(file);
    String hash = Sha256.of(path);
    String start = text.start();
    if (XML.matcher(start).lookingAt()) {
      return GraphMlFile.read(text, hash);
    }
    if (GmlFile.START.matcher(start).lookingAt()) {
      return GmlFile.read(text, hash);
    }
    return PajekFile.START.matcher(start).lookingAt()
        ? PajekFile.read(text, hash)
        : new GraphFile(text, hash, Files.size(path)).readLines(file.name(), warnings);
  }

  /** Whether a file is in a format whose vertices may have attributes. */
  public static boolean mayHaveAttributes(UnpackedFile file) throws IOException {
    String start = file.name().matches("(?s).*\\.(graphml|gml)") ? TextFile.of(file).start() : "";
    return start.contains("<graphml") || GmlFile.START.matcher(start).lookingAt();
  }

  private EdgeList readLines(String name, Warnings warnings) throws IOException {
    if (DeclaredCounts.isMatrixMarket(sample)) {
      if (DenseMatrixMarket.begins(sample)) {
        return DenseMatrixMarket.read(text, sample, hash);
      }
      EdgeList matrix = edges(rows(DeclaredCounts.matrixLayout(sample)), warnings);
      return DeclaredCounts.checkMatrix(sample, matrix, warnings);
    }
    Optional<EdgeList> dimacs = DimacsFile.read(text, sample, hash);
    if (dimacs.isPresent()) {
      return dimacs.get();
    }
    if (EDGES_NAME.matcher(name).matches()) {
      return edgeList(warnings);
    }
    if (METIS_NAME.matcher(name).matches() || MetisHeader.begins(sample)) {
      return metis(warnings);
    }
    Optional<EdgeList> matrix = AdjacencyMatrix.read(text, sample, hash);
    return matrix.isPresent() ? matrix.get() : edgeList(warnings);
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
          "JSON and DOT are not read; export the graph as GraphML or an edge list");
    }
    EdgeListLayout layout = EdgeListLayout.of(sample, warnings);
    EdgeRowReader rows = rows(layout);
    if (DeclaredCounts.isFirstRow(sample, layout, rows)) {
      warnings.add(
          layout.firstLine(),
          "this line is read as the counts of vertices and edges; if it is an edge, "
              + EdgeListLayout.ADD_HEADER);
      long count = ((VertexIndex.Numeric) rows.index).number(rows.edges.from(0));
      EdgeList rest = edges(rows(layout.withoutFirstRow()), warnings);
      return DeclaredCounts.withCount(rest, count, new Line(layout.firstLine(), ""), warnings);
    }
    return DeclaredCounts.checkComments(sample, edges(rows, warnings), warnings);
  }

  /** Numbers take far less time and memory than names, so they are tried first. */
  private EdgeRowReader rows(EdgeListLayout layout) throws IOException {
    EdgeRowReader rows = new EdgeRowReader(layout, new VertexIndex.OfSmallNumbers(bytes));
    if (rows.read(text)) {
      return rows;
    }
    rows = new EdgeRowReader(layout, new VertexIndex.OfNumbers());
    if (!rows.read(text)) {
      rows = new EdgeRowReader(layout, new VertexIndex.OfNames());
      rows.read(text);
    }
    return rows;
  }

  private EdgeList edges(EdgeRowReader rows, Warnings warnings) {
    if (rows.edges.size() == 0 && !DeclaredCounts.isMatrixMarket(sample)) {
      throw new BadInput(0, "it has no edges");
    }
    return new EdgeList(rows.edges, rows.finish(text.isGuessed(), warnings), null, hash);
  }
}
