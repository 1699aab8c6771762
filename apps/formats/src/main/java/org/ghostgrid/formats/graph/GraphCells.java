package org.ghostgrid.formats.graph;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Pattern;
import org.ghostgrid.formats.table.Line;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;

/** What the text of one cell means. */
public final class GraphCells {
  private static final int MAX_NAME_CHARS = 1000;

  /** As pandas, R and NumPy write whole numbers: 7.0, 1e+05, 7.000000e+00. */
  private static final Pattern WHOLE_AS_REAL =
      Pattern.compile("\\d{1,19}\\.0{1,20}|\\d(\\.\\d{1,20})?[eE]\\+\\d\\d");

  private GraphCells() {}

  /** The number of a vertex, or -1 for a name. */
  static long vertexNumber(String cell) {
    long value = Numbers.digits(cell);
    if (value >= 0 || !WHOLE_AS_REAL.matcher(cell).matches()) {
      return value;
    }
    BigDecimal real = new BigDecimal(cell).stripTrailingZeros();
    return real.scale() > 0 ? -1 : Numbers.digits(real.toPlainString());
  }

  /** One spelling for all that name the same vertex or agent, such as 7, 007 and 7.0. */
  public static String canonical(String cell) {
    long number = vertexNumber(cell);
    return number < 0 ? name(cell) : Long.toString(number);
  }

  /** The index of a vertex, of so many that count from 1. */
  static int counted(String cell, long vertices) {
    long number = Numbers.digits(cell);
    if (number < 1 || number > vertices) {
      throw new BadInput(
          Wording.format(
              "%s is no vertex: the header counts them from 1 to %,d",
              Wording.quote(cell), vertices));
    }
    return (int) number - 1;
  }

  /** A name in one spelling, though macOS writes an accent apart, and pages have odd spaces. */
  static String name(String cell) {
    if (cell.length() > MAX_NAME_CHARS) {
      throw new BadInput("a name may have at most " + Wording.count(MAX_NAME_CHARS, "character"));
    }
    if (Line.hasSpreadsheetError(cell, 0)) {
      throw new BadInput(Wording.quote(cell) + " is a spreadsheet's error, and no vertex");
    }
    boolean ascii = true;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c < ' ' && c != '\t') {
        throw new BadInput(Wording.quote(cell) + " has a control character; is this a text file?");
      }
      ascii &= c < 0x80;
    }
    return ascii ? cell : Normalizer.normalize(TextFile.withPlainSpaces(cell), Normalizer.Form.NFC);
  }
}
