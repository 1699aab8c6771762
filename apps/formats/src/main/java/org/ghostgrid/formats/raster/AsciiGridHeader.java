package org.ghostgrid.formats.raster;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.DecimalMarks;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;

/**
 * The lines above the values of a grid.
 *
 * @param noData NaN if there is no such value
 */
record AsciiGridHeader(RasterAxis across, RasterAxis up, double noData) {

  private static final List<String> KEYS =
      List.of(
          "ncols",
          "nrows",
          "xllcorner",
          "xllcenter",
          "yllcorner",
          "yllcenter",
          "cellsize",
          "dx",
          "dy",
          "nodata_value");

  private record Field(String text, long line) {}

  /** Leaves the tokens at the first value. */
  static AsciiGridHeader read(GridTokens in, DecimalMarks marks) throws IOException {
    Map<String, Field> fields = new HashMap<>();
    while (in.current().matches("\\p{L}.*") && !GridCells.isWord(in.current())) {
      long line = in.line();
      String key =
          Wording.lower(in.current())
              .replace("centre", "center")
              .replaceFirst("^nodata$", "nodata_value");
      if (!KEYS.contains(key)) {
        throw new BadInput(
            line, "in an ESRI ASCII grid, " + Wording.unknown("header line", in.current(), KEYS));
      }
      in.advance();
      if (in.current().isEmpty() || in.line() != line) {
        throw new BadInput(line, key + " has no value");
      }
      if (fields.put(key, new Field(in.current(), line)) != null) {
        throw new BadInput(line, key + " is given twice");
      }
      in.advance();
    }

    return new AsciiGridHeader(
        side(fields, "x", "ncols", marks),
        side(fields, "y", "nrows", marks),
        fields.containsKey("nodata_value")
            ? value(fields, "nodata_value", text -> GridCells.parse(text, marks), marks)
            : Double.NaN);
  }

  private static RasterAxis side(
      Map<String, Field> fields, String axis, String count, DecimalMarks marks) {

    int cells =
        value(
            fields,
            oneOf(fields, count),
            text -> (int) Numbers.whole(text, 1, RasterAxis.MAX_CELLS),
            marks);
    String sizeKey = oneOf(fields, "cellsize", "d" + axis);
    double size = value(fields, sizeKey, text -> positive(marks.finite(text)), marks);
    String lowKey = oneOf(fields, axis + "llcorner", axis + "llcenter");
    double low = value(fields, lowKey, marks::finite, marks);
    return new RasterAxis(lowKey.endsWith("center") ? low - size / 2 : low, cells, size);
  }

  private static double positive(double size) {
    if (size <= 0) {
      throw new BadInput("must be above 0");
    }
    return size;
  }

  private static String oneOf(Map<String, Field> fields, String... keys) {
    List<String> given = Stream.of(keys).filter(fields::containsKey).toList();
    if (given.size() != 1) {
      throw new BadInput(
          0,
          given.isEmpty()
              ? "the header of an ESRI ASCII grid needs a line " + String.join(" or ", keys)
              : "the header has both " + String.join(" and ", keys) + "; keep one");
    }
    return given.get(0);
  }

  private static <T> T value(
      Map<String, Field> fields, String key, Function<String, T> parser, DecimalMarks marks) {
    Field field = Objects.requireNonNull(fields.get(key));
    marks.atLine(field.line);
    try {
      return parser.apply(field.text);
    } catch (BadInput e) {
      throw new BadInput(field.line, key + ": " + e.getMessage());
    }
  }
}
