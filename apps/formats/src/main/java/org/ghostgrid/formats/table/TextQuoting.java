package org.ghostgrid.formats.table;

import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.ghostgrid.formats.text.TextFile;

/** Writes text in single quotes, which {@link CellScanner#quoted} reads back. */
public final class TextQuoting {
  /** How every table is written. */
  public static final CSVFormat CSV = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  /** Starts that a spreadsheet takes for a formula, and edges that a reader trims. */
  private static final Pattern RISKY_EDGE =
      Pattern.compile("^[-=+@'#\\p{Z}\uff1d\uff0b\uff0d\uff20]|\\p{Z}$");

  private TextQuoting() {}

  /** Whether text can stand in a cell as it is, and both read back and stay text. */
  public static boolean isPlain(String text) {
    return !TableReader.isMissing(text)
        && !RISKY_EDGE.matcher(text).find()
        && text.codePoints().noneMatch(TextQuoting::isInvisible);
  }

  public static String quote(String text) {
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
    return point == TextFile.UNREADABLE
        || type == Character.CONTROL
        || type == Character.SURROGATE
        || type == Character.LINE_SEPARATOR
        || type == Character.PARAGRAPH_SEPARATOR;
  }

  /** One line of cells that all hold text. */
  public static String row(String... cells) {
    return CSV.format(Stream.of(cells).map(cell -> isPlain(cell) ? cell : quote(cell)).toArray());
  }
}
