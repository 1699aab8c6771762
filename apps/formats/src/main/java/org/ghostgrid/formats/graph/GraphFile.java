package org.ghostgrid.formats.graph;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ghostgrid.formats.table.Line;
import org.ghostgrid.formats.table.ParquetText;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.Sha256;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.UnpackedFile;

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
  private final FileSettings settings;

  private final boolean isParquet;

  private GraphFile(UnpackedFile file, TextFile text, String hash) throws IOException {
    bytes = Files.size(file.path());
    isParquet = ParquetText.isParquet(file);
    settings = file.settings();
    this.text = text;
    this.hash = hash;
    sample = TableReader.sample(text);
  }

  /** Throws {@link BadInput} at the first fault. */
  public static EdgeList read(UnpackedFile file) throws IOException {
    EdgeList graph = readAny(file, false);
    for (int v = 0; !graph.isNumbered() && v < graph.vertices(); v++) {
      TextFile.checked(graph.label(v), file.settings());
    }
    return graph;
  }

  /** With the attributes of its edges. */
  public static EdgeList readAsMap(UnpackedFile file) throws IOException {
    return readAny(file, true);
  }

  private static EdgeList readAny(UnpackedFile file, boolean withEdgeData) throws IOException {
    TextFile text = TableReader.textOf(file);
    String hash = Sha256.of(file.path());
    String start = text.start();
    if (XML.matcher(start).lookingAt()) {
      return GraphMlFile.read(text, hash, withEdgeData);
    }
    if (GmlFile.START.matcher(start).lookingAt()) {
      return GmlFile.read(text, hash, withEdgeData);
    }
    return PajekFile.START.matcher(start).lookingAt()
        ? PajekFile.read(text, hash)
        : new GraphFile(file, text, hash).readLines(file.name());
  }

  /** Whether a file is in a format whose vertices may have attributes. */
  public static boolean mayHaveAttributes(UnpackedFile file) throws IOException {
    String start = file.name().matches("(?s).*\\.(graphml|gml)") ? TextFile.of(file).start() : "";
    return start.contains("<graphml") || GmlFile.START.matcher(start).lookingAt();
  }

  private EdgeList readLines(String name) throws IOException {
    if (MatrixMarket.begins(sample)) {
      return DenseMatrixMarket.begins(sample)
          ? DenseMatrixMarket.read(text, sample, hash)
          : MatrixMarket.check(sample, edges(rows(MatrixMarket.layout(sample))));
    }
    Optional<EdgeList> dimacs = DimacsFile.read(text, sample, hash);
    if (dimacs.isPresent()) {
      return dimacs.get();
    }
    String byName =
        settings.has(Setting.COLUMNS) || EDGES_NAME.matcher(name).matches()
            ? "edges"
            : METIS_NAME.matcher(name).matches() ? "metis" : "";
    return switch (settings.get(Setting.FORMAT).orElse(byName)) {
      case "edges" -> edgeList(ListTop.of(sample, isParquet));
      case "metis" -> metis();
      case "" -> byContent();
      default -> new MatrixFile(ListTop.of(sample, isParquet), settings).read(text, hash);
    };
  }

  private EdgeList byContent() throws IOException {
    ListTop top = ListTop.of(sample, isParquet);
    if (!isParquet
        && MetisHeader.of(DeclaredCounts.firstRow(sample))
            .filter(header -> header.edges() > 0)
            .isPresent()) {
      try {
        // Nothing else passes its checks by chance.
        return metis();
      } catch (BadInput e) {
        if (top.below(top.first()).stream().map(row -> row.cells().size()).distinct().count() > 1) {
          throw e;
        }
      }
    }
    MatrixFile matrix = new MatrixFile(top, settings);
    return matrix.isAdjacency() ? matrix.read(text, hash) : edgeList(top);
  }

  private EdgeList metis() throws IOException {
    try {
      return MetisFile.read(text, sample, hash);
    } catch (BadInput e) {
      throw new BadInput(
          e.line(),
          e.getMessage()
              + "; if this is an edge list and no METIS graph, "
              + settings.advice(Setting.FORMAT, "edges"));
    }
  }

  private EdgeList edgeList(ListTop top) throws IOException {
    Line first = DeclaredCounts.firstRow(sample);
    if (OTHER_FORMAT.matcher(first.text()).matches()) {
      throw new BadInput(
          first.number(), "JSON and DOT are not read; export the graph as GraphML or an edge list");
    }
    long count = Numbers.digits(top.first().cell(0));
    if (settings.says(Setting.HEADER, "true") && count > 0 && !top.isHeaded()) {
      EdgeList graph =
          edges(
              rows(
                  new EdgeListLayout(
                      top.separator(),
                      top.first().line() + 1,
                      List.of(),
                      settings
                          .get(Setting.COLUMNS)
                          .map(Setting::words)
                          .orElse(EdgeListLayout.PLAIN))));
      return DeclaredCounts.withCounts(graph, count, count, top.first().line(), settings);
    }
    EdgeListLayout layout = EdgeListLayout.of(top, settings);
    EdgeRowReader rows = rows(layout);
    EdgeList graph = edges(rows);
    if (layout.header().isEmpty()
        && settings.lacks(Setting.COLUMNS)
        && !DeclaredCounts.isKonect(sample)) {
      if (!settings.has(Setting.HEADER)) {
        DeclaredCounts.checkFirstRow(top, graph, settings);
      }
      if (rows.hasWeights()) {
        ThirdColumn.check(graph, layout, settings);
      }
    }
    return DeclaredCounts.checkComments(sample, graph, settings);
  }

  /** Numbers take far less time and memory than names, so they are tried first. */
  private EdgeRowReader rows(EdgeListLayout layout) throws IOException {
    EdgeRowReader rows = new EdgeRowReader(layout, new VertexIndex.OfSmallNumbers(bytes), settings);
    if (rows.read(text)) {
      return rows;
    }
    rows = new EdgeRowReader(layout, new VertexIndex.OfNumbers(), settings);
    if (!rows.read(text)) {
      rows = new EdgeRowReader(layout, new VertexIndex.OfNames(), settings);
      rows.read(text);
    }
    return rows;
  }

  private EdgeList edges(EdgeRowReader rows) {
    if (rows.edges.size() == 0 && !MatrixMarket.begins(sample)) {
      throw new BadInput(0, "it has no edges");
    }
    return new EdgeList(rows.edges, rows.finish(), null, hash);
  }
}
