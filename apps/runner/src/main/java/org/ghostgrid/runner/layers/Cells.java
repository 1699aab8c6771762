package org.ghostgrid.runner.layers;

import java.util.regex.Pattern;
import org.ghostgrid.runner.text.DecimalMarks;
import org.ghostgrid.runner.text.Numbers;

/** The text of one value of a grid. NaN stands for no data. */
final class Cells {
  private static final int MAX_QUICK_DIGITS = 9;
  private static final Pattern NOTHING = Pattern.compile("(?i)-?nan|na|null|\\*");
  private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?inf(inity)?");

  private Cells() {}

  /** Whether it is a value, though written in letters. */
  static boolean isWord(String text) {
    return NOTHING.matcher(text).matches() || INFINITE.matcher(text).matches();
  }

  /** Throws {@link BadValue}. */
  static double parse(String text, DecimalMarks marks) {
    if (isFewDigits(text)) {
      return Integer.parseInt(text);
    }
    if (Character.isDigit(text.charAt(text.length() - 1)) || !isWord(text)) {
      return Numbers.finite(marks.withPoint(text));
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

  /** Most grids hold little else, and every peer reads millions. */
  private static boolean isFewDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (i == MAX_QUICK_DIGITS || text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }
}
