package org.ghostgrid.formats.graph;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.ghostgrid.formats.table.Line;
import org.ghostgrid.formats.table.Separator;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;

/** Reads a Pajek network: vertices that count from 1, and then sections of arcs and edges. */
final class PajekFile {
  static final Pattern START = Pattern.compile("(?i)(?:\\s++|[%#].*+)*+\\*(?:vertices|network)\\b");

  private final GraphBuilder graph = new GraphBuilder();
  private String section = "network";

  /** In a network of two modes, the vertices of the first; else 0. */
  private int firstMode;

  private int matrixRow;

  private PajekFile() {}

  static EdgeList read(TextFile file, String hash) throws IOException {
    PajekFile reader = new PajekFile();
    TableReader.forEachLine(file, line -> !line.hasContent() || reader.add(line));
    return reader.graph.build(hash, true);
  }

  private boolean add(Line line) {
    List<String> cells = Separator.SPACES.split(line.text());
    if (cells.isEmpty()) {
      return true;
    }
    if (cells.get(0).startsWith("*")) {
      begin(cells);
      return true;
    }
    boolean undirected = section.startsWith("edges");
    switch (section) {
      case "vertices" -> describe(vertex(cells, 0), cells);
      case "arcs", "edges" -> {
        boolean weighted = cells.size() > 2 && Numbers.looksNumeric(cells.get(2));
        double weight = weighted ? GraphBuilder.weight(cells.get(2)) : 1;
        graph.edges.add(vertex(cells, 0), vertex(cells, 1), weight, undirected);
      }
      case "arcslist", "edgeslist" -> {
        for (int k = 1; k < cells.size(); k++) {
          graph.edges.add(vertex(cells, 0), vertex(cells, k), 1, undirected);
        }
      }
      case "matrix" -> addRow(cells);
      default -> throw new BadInput("expected *Vertices and their number");
    }
    return true;
  }

  private void begin(List<String> cells) {
    section = Wording.lower(cells.get(0).substring(1));
    matrixRow = 0;
    if (section.equals("vertices") && graph.vertices() == 0) {
      graph.number(Numbers.whole(TableReader.text(cells, 1), 1, Long.MAX_VALUE));
      firstMode = cells.size() > 2 ? (int) Numbers.whole(cells.get(2), 0, graph.vertices()) : 0;
    } else if (!section.matches(graph.vertices() == 0 ? "network" : "(arcs|edges)(list)?|matrix")) {
      throw new BadInput(
          "one network is read, as *Vertices and then arcs or edges, and not "
              + Wording.quote(cells.get(0)));
    }
  }

  /** After the label come coordinates for a drawing, perhaps a shape, and then named values. */
  private void describe(int vertex, List<String> cells) {
    if (cells.size() > 1) {
      graph.set(vertex, "label", cells.get(1));
    }
    int at = 2;
    while (at < cells.size() && Numbers.looksNumeric(cells.get(at))) {
      at++;
    }
    for (at += Math.max(0, cells.size() - at) % 2; at + 1 < cells.size(); at += 2) {
      graph.set(vertex, cells.get(at), cells.get(at + 1));
    }
  }

  private void addRow(List<String> cells) {
    int columns = graph.vertices() - firstMode;
    int rows = firstMode > 0 ? firstMode : columns;
    if (cells.size() != columns || matrixRow == rows) {
      throw new BadInput("the matrix must have %s rows of %s numbers".formatted(rows, columns));
    }
    for (int column = 0; column < columns; column++) {
      double weight = GraphBuilder.weight(cells.get(column));
      if (weight != 0) {
        graph.edges.add(matrixRow, firstMode + column, weight);
      }
    }
    matrixRow++;
  }

  private int vertex(List<String> cells, int column) {
    return GraphCells.counted(TableReader.text(cells, column), graph.vertices());
  }
}
