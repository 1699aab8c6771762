package org.ghostgrid.runner.text;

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

  /** The same for a cell that must hold a whole number. */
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

  public void judge(String file, Problems problems) {
    boolean onlyCommas = sureComma && !surePoint;
    boolean onlyPoints = surePoint && !sureComma;
    if (doubtfulComma != null && !onlyCommas) {
      refuse(doubtfulComma, file, problems);
    } else if (pointInWhole != null && !onlyCommas) {
      refuse(pointInWhole, file, problems);
    } else if (commaInWhole != null && !onlyPoints) {
      refuse(commaInWhole, file, problems);
    } else if (doubtfulPoint != null && sureComma) {
      refuse(doubtfulPoint, file, problems);
    }
  }

  private static void refuse(Doubt doubt, String file, Problems problems) {
    problems.add(
        new Place(file, doubt.line),
        Words.quote(doubt.text)
            + " could have decimals or thousands; write all numbers with a decimal point and no"
            + " other mark");
  }
}
