package org.ghostgrid.runner.agents;

import java.util.HexFormat;
import java.util.regex.Pattern;

/** Writes text in single quotes, which {@link Cursor#quoted} reads back. */
final class Quoting {
  /** Starts that a spreadsheet takes for a formula, and edges that a reader trims. */
  private static final Pattern RISKY_EDGE =
      Pattern.compile("^[-=+@'#\\p{Z}\uff1d\uff0b\uff0d\uff20]|\\p{Z}$");

  private Quoting() {}

  /** Whether text can stand in a cell as it is, and both read back and stay text. */
  static boolean isPlain(String text) {
    return !text.isEmpty()
        && !RISKY_EDGE.matcher(text).find()
        && text.codePoints().noneMatch(Quoting::isInvisible);
  }

  static String quote(String text) {
    StringBuilder out = new StringBuilder("'");
    text.codePoints().forEach(point -> append(out, point));
    return out.append('\'').toString();
  }

  private static void append(StringBuilder out, int point) {
    if (point == '\'' || point == '\\') {
      out.append('\\').append((char) point);
    } else if (point == '\n') {
      out.append("\\n");
    } else if (isInvisible(point)) {
      out.append("\\u").append(HexFormat.of().toHexDigits((char) point));
    } else {
      out.appendCodePoint(point);
    }
  }

  /** Half a surrogate pair has no UTF-8, and a line break would split the row. */
  private static boolean isInvisible(int point) {
    int type = Character.getType(point);
    return type == Character.CONTROL
        || type == Character.SURROGATE
        || type == Character.LINE_SEPARATOR
        || type == Character.PARAGRAPH_SEPARATOR;
  }
}
