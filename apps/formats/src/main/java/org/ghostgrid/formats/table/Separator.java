package org.ghostgrid.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.ghostgrid.formats.text.BadInput;

/**
 * What stands between cells. It splits the lines of a list itself, since no CSV library knows their
 * runs of spaces, closing comments or Python dictionaries.
 */
public enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  BAR('|'),
  SPACES(' ');

  /**
   * Two numbers, or two names and a weight, with spaces between. Any comma is then the weight's.
   */
  private static final Pattern SPACED =
      Pattern.compile(
          "(?s)\\s*+(\\d++\\s* \\s*+\\d++(\\s.*)?|([^\\s,;]++"
              + " ++){2}(\\{.*|[-+]?\\d++,\\d++\\s*+))");

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  /**
   * Those that a table under a header may have, the likeliest first. R puts spaces between names in
   * quotes.
   */
  static List<CSVFormat> csvFormats(String header) {
    return Stream.of(COMMA, SEMICOLON, TAB, BAR, SPACES)
        .filter(one -> one != SPACES || header.startsWith("\""))
        .map(
            one ->
                CSVFormat.RFC4180
                    .builder()
                    .setDelimiter(one.mark)
                    .setIgnoreSurroundingSpaces(true)
                    .get())
        .toList();
  }

  /** The first mark that splits most rows, and else spaces. */
  public static Separator of(List<Line> sample) {
    List<String> rows = sample.stream().filter(Line::hasContent).map(Line::text).toList();
    List<String> others = rows.stream().filter(SPACED.asMatchPredicate().negate()).toList();
    // An editor mixes tabs with spaces.
    return Stream.of(TAB, SEMICOLON, COMMA, BAR)
        .filter(one -> one != TAB || others.size() == rows.size())
        .filter(one -> 2 * others.stream().filter(one::splits).count() >= rows.size())
        .findFirst()
        .orElse(SPACES);
  }

  private boolean splits(String row) {
    return filled(trySplit(row)) >= 2;
  }

  public static long filled(List<String> cells) {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** No cells for a line that cannot be split, as a title may be. */
  public List<String> trySplit(String line) {
    try {
      return split(line);
    } catch (BadInput e) {
      return List.of();
    }
  }

  /** The trimmed cells, without quotes, a closing comment, or empty cells at the end. */
  public List<String> split(String line) {
    List<String> cells = new ArrayList<>(4);
    int at = skipPadding(line, 0);
    while (at < line.length() && !opensComment(line, at)) {
      at = line.charAt(at) == '"' ? quoted(line, at, cells) : plain(line, at, cells);
      if (this != SPACES && at < line.length() && line.charAt(at) == mark) {
        at++;
      }
      at = skipPadding(line, at);
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private int plain(String line, int start, List<String> cells) {
    int end = start;
    if (this == SPACES && line.charAt(start) == '{') {
      // NetworkX writes the attributes of an edge as one Python dictionary.
      end = Math.max(start, line.lastIndexOf('}'));
    }
    while (end < line.length() && !endsCell(line, end)) {
      end++;
    }
    cells.add(trim(line, start, end));
    return end;
  }

  private int quoted(String line, int start, List<String> cells) {
    int close = line.indexOf('"', start + 1);
    while (close >= 0 && line.startsWith("\"", close + 1)) {
      close = line.indexOf('"', close + 2);
    }
    int end = this == SPACES ? close + 1 : skipPadding(line, close + 1);
    if (close < 0 || (end < line.length() && !endsCell(line, end))) {
      throw new BadInput("a quote is not closed on its line, or is followed by more text");
    }
    cells.add(trim(line, start + 1, close).replace("\"\"", "\""));
    return end;
  }

  private boolean endsCell(String line, int at) {
    char c = line.charAt(at);
    return this == SPACES ? isBlank(c) : c == mark || opensComment(line, at);
  }

  /** A mark that stands alone; C# and #tag are names. */
  private static boolean opensComment(String line, int at) {
    char c = line.charAt(at);
    return (c == '#' || c == '%')
        && at > 0
        && isBlank(line.charAt(at - 1))
        && (at + 1 == line.length() || line.charAt(at + 1) == ' ');
  }

  private int skipPadding(String line, int from) {
    int at = from;
    while (at < line.length()
        && isBlank(line.charAt(at))
        && (this != TAB || line.charAt(at) != '\t')) {
      at++;
    }
    return at;
  }

  private static String trim(String line, int from, int to) {
    int end = to;
    while (end > from && isBlank(line.charAt(end - 1))) {
      end--;
    }
    return end == from ? "" : line.substring(skipBlanks(line, from), end);
  }

  static int skipBlanks(String line, int from) {
    return SPACES.skipPadding(line, from);
  }

  /** Also the end-of-file mark of DOS, and the byte-order mark of a file that was appended. */
  private static boolean isBlank(char c) {
    return c < 0x80
        ? c == ' ' || c == '\t' || c == '\f' || c == 0x1A
        : Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B;
  }
}
