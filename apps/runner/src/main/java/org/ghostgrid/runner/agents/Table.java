package org.ghostgrid.runner.agents;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.input.ProxyReader;
import org.ghostgrid.runner.text.TextFile;
import org.ghostgrid.runner.text.Words;

/** The rows of a CSV file, one at a time, once its header and delimiter have been found. */
final class Table implements Closeable {
  private static final int MAX_TITLE_LINES = 100;
  private static final int MAX_ROW_CHARS = 1 << 22;
  private static final Pattern BLANK_EDGES = Pattern.compile("^\\p{Z}++|(?<!\\p{Z})\\p{Z}++$");
  private static final List<CSVFormat> FORMATS =
      List.of(format(','), format(';'), format('\t'), format('|'));

  private final BufferedReader in;
  private final List<String> header;
  private final long headerLine;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private long line;
  private long rowChars;

  static Table open(TextFile file) throws IOException {
    BufferedReader in = file.open();
    try {
      return new Table(in);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private Table(BufferedReader source) throws IOException {
    // Without a bound, a quote that is never closed would draw the whole file into memory.
    in =
        new BufferedReader(
            new ProxyReader(source) {
              @Override
              protected void afterRead(int chars) throws IOException {
                rowChars += chars;
                if (rowChars > MAX_ROW_CHARS) {
                  throw new IOException(
                      "a row has over 4 million characters; is a closing quote missing?");
                }
              }
            });
    String text;
    Optional<CSVFormat> format;
    do {
      text = in.readLine();
      if (text == null || ++line > MAX_TITLE_LINES) {
        line = 0;
        throw new IOException("it has no header row that names the columns, such as species,x,y");
      }
      format = formatOfHeader(text);
    } while (format.isEmpty());
    headerLine = line;
    header = split(text, format.get());
    parser = format.get().parse(in);
    records = parser.iterator();
  }

  List<String> header() {
    return header;
  }

  /** Where the row that was last read, or could not be read, begins. */
  long line() {
    return line;
  }

  /** The next row that is neither blank nor a comment, with its cells trimmed. */
  Optional<List<String>> next() throws IOException {
    try {
      while (true) {
        line = headerLine + parser.getCurrentLineNumber() + 1;
        rowChars = 0;
        if (!records.hasNext()) {
          return Optional.empty();
        }
        List<String> cells = cells(records.next());
        boolean skipped =
            (cells.get(0).isEmpty()
                    || cells.get(0).startsWith("#")
                    || TextFile.isFence(cells.get(0)))
                && cells.stream().skip(1).allMatch(String::isEmpty);
        if (!skipped) {
          return Optional.of(cells);
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause() instanceof CSVException
          ? new IOException("a quote in this row is not closed, or is followed by more text", e)
          : e.getCause();
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private static CSVFormat format(char delimiter) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  private static Optional<CSVFormat> formatOfHeader(String text) {
    return FORMATS.stream()
        .filter(
            format ->
                split(text, format).stream()
                    .map(Words::lower)
                    .toList()
                    .containsAll(List.of("x", "y")))
        .findFirst();
  }

  private static List<String> split(String text, CSVFormat format) {
    try (CSVParser one = CSVParser.parse(text, format)) {
      return one.stream().findFirst().map(Table::cells).orElse(List.of());
    } catch (IOException | UncheckedIOException e) {
      // A title need not be valid CSV.
      return List.of();
    }
  }

  private static List<String> cells(CSVRecord row) {
    return row.stream().map(Table::trim).toList();
  }

  private static String trim(String cell) {
    String text = cell.strip();
    boolean padded =
        !text.isEmpty()
            && (Character.isSpaceChar(text.charAt(0))
                || Character.isSpaceChar(text.charAt(text.length() - 1)));
    return padded ? BLANK_EDGES.matcher(text).replaceAll("") : text;
  }
}
