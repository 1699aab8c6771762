package org.ghostgrid.formats.text;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads decimal points and commas. The mark in the likes of 1,234 is taken for thousands in a whole
 * number, or after the likes of 1,234.5, and else for decimals; the file's other numbers show at
 * the end if that was safe.
 */
public final class DecimalMarks {
  private static final Pattern COMMA_THOUSANDS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}((,\\d{3}){1,6}\\.\\d+|(,\\d{3}){2,6})");
  private static final Pattern POINT_THOUSANDS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}((\\.\\d{3}){1,6},\\d+|(\\.\\d{3}){2,6})");
  private static final Pattern ONE_COMMA = Pattern.compile("[^.,]*\\d,\\d+([eE][+-]?\\d+)?");

  private record Doubt(long line, String text) {}

  private boolean surePoint;
  private boolean sureComma;

  /** The mark that has been seen to set off thousands, or 0. */
  private char thousands;

  private @Nullable Doubt doubtfulPoint;
  private @Nullable Doubt doubtfulComma;
  private @Nullable Doubt pointInWhole;
  private @Nullable Doubt commaInWhole;
  private long line;

  public void atLine(long number) {
    line = number;
  }

  /** The number with a decimal point and no marks for thousands. Other text is left alone. */
  public String withPoint(String text) {
    if (thousands != 0 && text.indexOf(thousands) >= 0 && Numbers.isDoubtful(text)) {
      return whole(text);
    }
    int point = text.indexOf('.');
    if (text.indexOf(',') < 0 && point == text.lastIndexOf('.')) {
      if (point >= 0 && !Numbers.isDoubtful(text)) {
        surePoint = true;
      } else if (point >= 0 && doubtfulPoint == null) {
        doubtfulPoint = new Doubt(line, text);
      }
      return text;
    }
    if (COMMA_THOUSANDS.matcher(text).matches()) {
      surePoint = true;
      thousands = ',';
      return text.replace(",", "");
    }
    if (POINT_THOUSANDS.matcher(text).matches()) {
      sureComma = true;
      thousands = '.';
      return text.replace(".", "").replace(',', '.');
    }
    if (!ONE_COMMA.matcher(text).matches()) {
      return text;
    }
    if (!Numbers.isDoubtful(text)) {
      sureComma = true;
    } else if (doubtfulComma == null) {
      doubtfulComma = new Doubt(line, text);
    }
    return text.replace(',', '.');
  }

  /** Reads a finite number. */
  public double finite(String text) {
    long digits = Numbers.digits(text);
    return digits >= 0 ? (double) digits : Numbers.finite(withPoint(text));
  }

  /** As {@link #withPoint}, for a cell that must hold a whole number. */
  public String whole(String text) {
    if (!Numbers.isDoubtful(text)) {
      return withPoint(text);
    }
    if (text.contains(".") && pointInWhole == null) {
      pointInWhole = new Doubt(line, text);
    } else if (text.contains(",") && commaInWhole == null) {
      commaInWhole = new Doubt(line, text);
    }
    return text.replace(".", "").replace(",", "");
  }

  /** Throws {@link BadInput} if the file's numbers leave the meaning of a mark in doubt. */
  public void judge() {
    boolean onlyCommas = sureComma && !surePoint;
    refuseUnless(onlyCommas, doubtfulComma);
    refuseUnless(onlyCommas, pointInWhole);
    refuseUnless(surePoint && !sureComma, commaInWhole);
    refuseUnless(!sureComma, doubtfulPoint);
  }

  private static void refuseUnless(boolean safe, @Nullable Doubt doubt) {
    if (doubt != null && !safe) {
      throw new BadInput(
          doubt.line,
          Wording.quote(doubt.text)
              + " could have decimals or thousands; write all numbers with a decimal point and no other mark");
    }
  }
}
