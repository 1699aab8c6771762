package org.ghostgrid.formats.map;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** A table with a shape in each row: as WKT, or as the positions of the two ends of an edge. */
public final class ShapeTable {
  private static final Pattern WKT = Pattern.compile("wkt|(the)?geom(etry)?|wktgeom");
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?|sum");
  private static final String X = "(?:x|lon|lng|long|longitude)";
  private static final String Y = "(?:y|lat|latitude)";
  private static final String FIRST = "(?:from|source|start|origin|src|u|a|1|0)";
  private static final String SECOND = "(?:to|target|end|destination|dest|dst|v|b|2)";

  private ShapeTable() {}

  private static Optional<TableReader> open(TextFile file) throws IOException {
    try {
      return Optional.of(
          TableReader.open(file, names -> names.size() > 1 && columnsOf(names).length > 0, ""));
    } catch (BadInput e) {
      return Optional.empty();
    }
  }

  /** Whether the file has such a header. */
  public static boolean hasShapes(TextFile file) throws IOException {
    try (TableReader table = open(file).orElse(null)) {
      return table != null;
    }
  }

  /** Empty if it has not. */
  static Optional<VectorMap> read(TextFile file) throws IOException {
    try (TableReader table = open(file).orElse(null)) {
      if (table == null) {
        return Optional.empty();
      }
      int[] columns = columnsOf(table.header());
      List<VectorMap.Feature> features = new ArrayList<>();
      boolean degrees = columns.length > 1 && key(table.header().get(columns[1])).contains("lat");
      Crs crs = degrees ? Crs.WGS84 : null;
      for (List<String> cells = table.next(); cells != null; cells = table.next()) {
        try {
          table.checkLength(cells);
          VectorMap one =
              columns.length == 1 ? Wkt.parse(TableReader.text(cells, columns[0])) : null;
          Crs stated = one == null ? null : one.crs();
          if (stated != null && crs != null && !stated.toString().equals(crs.toString())) {
            throw new BadInput("this shape's SRID is not that of those before it");
          }
          crs = stated == null ? crs : stated;
          Geometry shape =
              one == null
                  ? edge(table, cells, columns)
                  : VectorMap.together(one.features().stream().map(f -> f.shape()).toList());
          features.add(new VectorMap.Feature(shape, new ArrayList<>(cells)));
        } catch (BadInput e) {
          throw new BadInput(table.line(), e.getMessage());
        }
      }
      table.marks().judge();
      return Optional.of(new VectorMap(features, VectorMap.Format.CSV, crs, table.header()));
    }
  }

  private static Geometry edge(TableReader table, List<String> cells, int[] columns) {
    if (cells.stream().anyMatch(TOTAL.asMatchPredicate())) {
      throw new BadInput("this row looks like a total, and no edge; delete it");
    }
    Coordinate[] ends = new Coordinate[2];
    for (int end = 0; end < 2; end++) {
      double x = table.marks().finite(TableReader.text(cells, columns[2 * end]));
      double y = table.marks().finite(TableReader.text(cells, columns[2 * end + 1]));
      ends[end] = VectorMap.checked(new Coordinate(x, y), 0);
    }
    return VectorMap.SHAPES.createLineString(ends);
  }

  /** That of the WKT, or those of the ends' x and y in turn, or none. */
  private static int[] columnsOf(List<String> header) {
    List<String> keys = header.stream().map(ShapeTable::key).toList();
    int wkt = find(keys, WKT.pattern());
    boolean fromZero = keys.contains("x0");
    String first = fromZero ? "0" : FIRST;
    String second = fromZero ? "1" : SECOND;
    int[] ends =
        Stream.of(either(first, X), either(first, Y), either(second, X), either(second, Y))
            .mapToInt(pattern -> find(keys, pattern))
            .toArray();
    return wkt >= 0
        ? new int[] {wkt}
        : Arrays.stream(ends).min().orElse(0) >= 0 ? ends : new int[0];
  }

  private static String either(String end, String axis) {
    return end + axis + "|" + axis + end;
  }

  private static int find(List<String> keys, String pattern) {
    return IntStream.range(0, keys.size())
        .filter(k -> keys.get(k).matches(pattern))
        .findFirst()
        .orElse(-1);
  }

  private static String key(String heading) {
    return Wording.lower(heading).replaceAll("[_ .-]", "");
  }
}
