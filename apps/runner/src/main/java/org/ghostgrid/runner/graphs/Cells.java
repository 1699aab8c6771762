package org.ghostgrid.runner.graphs;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Pattern;
import org.ghostgrid.runner.text.BadValue;
import org.ghostgrid.runner.text.TextFile;
import org.ghostgrid.runner.text.Words;

/** What the text of one cell means. */
final class Cells {
  private static final int MAX_NAME_CHARS = 1000;

  /** As pandas, R and NumPy write whole numbers: 7.0, 1e+05, 7.000000e+00. */
  private static final Pattern WHOLE_AS_REAL =
      Pattern.compile("\\d{1,19}\\.0{1,20}|\\d(\\.\\d{1,20})?[eE]\\+\\d\\d");

  private static final Pattern NUMBER =
      Pattern.compile("[-+\u2212]?[.,]?\\d[\\d.,]*+([eE][-+]?\\d+)?");

  private static final Pattern ERROR =
      Pattern.compile("#(N/A\\b|NAME\\?|(DIV/0|REF|VALUE|NUM|NULL|SPILL|CALC)!)");

  private Cells() {}

  /** Whether the text has, at an index, what a spreadsheet leaves where a formula failed. */
  static boolean startsWithError(String text, int at) {
    return text.startsWith("#", at) && ERROR.matcher(text).region(at, text.length()).lookingAt();
  }

  /** The value of digits alone, or -1 for other text and past the range of a long. */
  static long digits(String cell) {
    if (cell.isEmpty() || cell.length() > 19) {
      return -1;
    }
    long value = 0;
    for (int i = 0; i < cell.length(); i++) {
      int digit = cell.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return Math.max(-1, value);
  }

  /** The number of a vertex, or -1 for a name. */
  static long vertexNumber(String cell) {
    long value = digits(cell);
    if (value >= 0 || !WHOLE_AS_REAL.matcher(cell).matches()) {
      return value;
    }
    BigDecimal real = new BigDecimal(cell).stripTrailingZeros();
    return real.scale() > 0 ? -1 : digits(real.toPlainString());
  }

  static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  /** A name in one spelling, though macOS writes an accent apart, and pages have odd spaces. */
  static String name(String cell) {
    if (cell.length() > MAX_NAME_CHARS) {
      throw new BadValue("a name may have at most " + Words.count(MAX_NAME_CHARS, "character"));
    }
    if (startsWithError(cell, 0)) {
      throw new BadValue(Words.quote(cell) + " is a spreadsheet's error, and no vertex");
    }
    boolean ascii = true;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c < ' ' && c != '\t') {
        throw new BadValue(Words.quote(cell) + " has a control character; is this a text file?");
      }
      ascii &= c < 0x80;
    }
    return ascii ? cell : Normalizer.normalize(TextFile.withPlainSpaces(cell), Normalizer.Form.NFC);
  }

  /** Spreads each bit of a number over all. */
  static long scramble(long number) {
    long z = (number ^ (number >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
