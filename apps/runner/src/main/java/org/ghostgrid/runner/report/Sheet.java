package org.ghostgrid.runner.report;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.runner.text.BadValue;
import org.ghostgrid.runner.text.DecimalMarks;
import org.ghostgrid.runner.text.Numbers;
import org.ghostgrid.runner.text.Place;
import org.ghostgrid.runner.text.Problems;
import org.ghostgrid.runner.text.TextFile;
import org.ghostgrid.runner.text.Words;

/**
 * One of a folder's tables, read a row at a time. It may have been through a spreadsheet since it
 * was written, so it may have a title, blank rows, semicolons and decimal commas.
 */
final class Sheet implements AutoCloseable {
  private static final int MAX_TITLE_LINES = 20;
  private static final int MAX_COLUMNS = 10_000;

  private final Path file;
  private final BufferedReader in;
  private final DecimalMarks marks = new DecimalMarks();
  private final CSVParser parser;
  private final Iterator<CSVRecord> rows;
  private final List<String> header;
  private long linesAbove;
  private long line;
  private List<String> row = List.of();

  private Sheet(Path file, BufferedReader in, String column) throws IOException {
    this.file = file;
    this.in = in;
    Pattern named = Pattern.compile("(?i)(?:^|([,;\\t]))[ \"]*" + column + "[ \"]*(?:([,;\\t])|$)");
    String text;
    Matcher found;
    do {
      text = in.readLine();
      if (text == null || ++linesAbove > MAX_TITLE_LINES) {
        throw Reports.refusal(file, "it has no header with the column " + column);
      }
      found = named.matcher(text);
    } while (!found.find());
    String delimiter =
        Objects.requireNonNullElse(found.group(2), Objects.requireNonNullElse(found.group(1), ","));
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setTrim(true)
            .setIgnoreSurroundingSpaces(true)
            .get();

    header = new ArrayList<>(CSVParser.parse(text, format).getRecords().get(0).toList());
    while (header.get(header.size() - 1).isEmpty()) {
      header.remove(header.size() - 1);
    }
    line = linesAbove;
    if (header.size() > MAX_COLUMNS) {
      throw refusal("it has more than the limit of " + MAX_COLUMNS + " columns");
    }
    parser = format.parse(in);
    rows = parser.iterator();
  }

  /** Opens it at the line that names a column. */
  static Sheet open(Path file, String column) {
    try {
      BufferedReader in = TextFile.of(file).open();
      try {
        return new Sheet(file, in, column);
      } catch (IOException | RuntimeException e) {
        in.close();
        throw e;
      }
    } catch (IOException e) {
      throw Reports.refusal(file, Words.reason(e));
    } catch (UncheckedIOException e) {
      throw Reports.refusal(file, Words.reason(Objects.requireNonNull(e.getCause())));
    }
  }

  List<String> header() {
    return header;
  }

  int column(String name) {
    int index = header.stream().map(Words::lower).toList().indexOf(Words.lower(name));
    if (index < 0) {
      throw refusal("it has no column " + name);
    }
    return index;
  }

  /** Moves to the next row. A last one that is cut short, as by a crash, is left out. */
  boolean next() {
    try {
      while (rows.hasNext()) {
        row = Arrays.asList(rows.next().values());
        line = linesAbove + parser.getCurrentLineNumber();
        if (!isBlankFrom(0)) {
          if (row.size() >= header.size() && isBlankFrom(header.size())) {
            return true;
          } else if (row.size() > header.size() || rows.hasNext()) {
            throw refusal(
                "it has " + Words.count(row.size(), "cell") + ", and the header " + header.size());
          }
        }
      }
    } catch (UncheckedIOException e) {
      line++;
      throw refusal(Words.printable(Words.reason(Objects.requireNonNull(e.getCause()))));
    }
    Problems problems = new Problems();
    marks.judge(file.toString(), problems);
    if (problems.count() > 0) {
      throw problems.refusal();
    }
    return false;
  }

  private boolean isBlankFrom(int first) {
    for (int column = first; column < row.size(); column++) {
      if (!row.get(column).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  String text(int column) {
    return row.get(column);
  }

  /** NaN for an empty cell. */
  double number(int column) {
    return number(column, marks::withPoint);
  }

  private double number(int column, UnaryOperator<String> plain) {
    String text = row.get(column);
    if (isPlainWhole(text)) {
      return (double) Long.parseLong(text);
    } else if (text.isEmpty() || text.equalsIgnoreCase("NaN") || text.endsWith("Infinity")) {
      return Double.NaN;
    }
    try {
      marks.atLine(line);
      return Numbers.finite(plain.apply(text));
    } catch (BadValue e) {
      throw refusal(Words.printable(header.get(column)) + ": " + e.getMessage());
    }
  }

  /** A step or a count. */
  long whole(int column) {
    double value = number(column, marks::whole);
    if (!(value >= 0 && value == Math.rint(value))) {
      throw refusal(
          Words.printable(header.get(column))
              + ": "
              + Words.quote(text(column))
              + " is not a whole number from 0 up");
    }
    return (long) value;
  }

  /** Nearly every cell of a million rows is, and is spared the patterns. */
  private static boolean isPlainWhole(String text) {
    for (int index = 0; index < text.length(); index++) {
      if (text.charAt(index) < '0' || text.charAt(index) > '9') {
        return false;
      }
    }
    return !text.isEmpty() && text.length() < 19;
  }

  RunFailure refusal(String why) {
    return Reports.refusal(new Place(file.toString(), line), why);
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw Reports.refusal(file, Words.reason(e));
    }
  }
}
