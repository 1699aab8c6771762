package org.ghostgrid.formats.raster;

import java.util.regex.Pattern;
import org.ghostgrid.formats.text.DecimalMarks;
import org.ghostgrid.formats.text.Numbers;

/** The text of one value of a grid. NaN stands for no data. */
final class GridCells {

  private static final Pattern NOTHING = Pattern.compile("(?i)-?nan|na|null|\\*");
  private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?inf(inity)?");

  private GridCells() {}

  /** Whether it is a value, though written in letters. */
  static boolean isWord(String text) {
    return NOTHING.matcher(text).matches() || INFINITE.matcher(text).matches();
  }

  /** Throws {@link BadValue}. */
  static double parse(String text, DecimalMarks marks) {

    if (Character.isDigit(text.charAt(text.length() - 1)) || !isWord(text)) {
      return marks.finite(text);
    }
    if (NOTHING.matcher(text).matches()) {
      return Double.NaN;
    }
    return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
  }

  /** The words are those of GDAL. */
  static String print(double value) {
    if (Double.isFinite(value)) {
      return Numbers.print(value);
    }
    return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  }
}
