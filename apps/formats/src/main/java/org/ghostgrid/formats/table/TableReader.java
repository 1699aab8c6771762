package org.ghostgrid.formats.table;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.apache.commons.io.input.ProxyReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.DecimalMarks;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Reads every delimited file, as people save it. A <i>table</i> is CSV under a header, which may
 * have titles above it. A <i>list</i>, such as one of edges or hosts, has a row on each line, which
 * a {@link Separator} splits.
 */
public final class TableReader implements Closeable {
  private static final int MAX_TITLE_LINES = 100;

  /** An agent's lists are all in its row. This is about the most that a string can hold. */
  private static final int MAX_ROW_CHARS = 1_000_000_000;

  /** A row that is past both of these has a quote that is never closed. */
  private static final int OPEN_QUOTE_CHARS = 1 << 22;

  private static final int OPEN_QUOTE_LINES = 100;

  /** A METIS graph has all of a hub's neighbours on one line. */
  private static final int MAX_LINE_CHARS = 50_000_000;

  private static final int SAMPLE_LINES = 1000;
  private static final int SAMPLE_CHARS = 1 << 20;
  private static final Pattern BLANK_EDGES = Pattern.compile("^\\p{Z}++|(?<!\\p{Z})\\p{Z}++$");

  private static final String MISSING = "NA";

  private final BufferedReader in;
  private final FileSettings settings;
  private boolean isQuoted;
  private boolean hasRowNames;
  private final DecimalMarks marks = new DecimalMarks();
  private List<String> header = List.of();
  private Iterator<CSVRecord> records = Collections.emptyIterator();
  private LongSupplier linesPassed = () -> 0;
  private long line;
  private long rowChars;

  private TableReader(TextFile file, int maxChars, String what) throws IOException {
    settings = file.settings();
    in =
        new BufferedReader(
            new ProxyReader(file.open()) {
              @Override
              protected void afterRead(int chars) {
                rowChars += chars;
                if (rowChars > maxChars) {
                  throw new BadInput(
                      line, what + " may have at most " + Wording.count(maxChars, "character"));
                }
                // It would draw the whole file into memory.
                if (rowChars > OPEN_QUOTE_CHARS
                    && linesPassed.getAsLong() - line > OPEN_QUOTE_LINES) {
                  throw new BadInput(
                      line,
                      "a row of many lines has over 4 million characters; is a closing quote"
                          + " missing?");
                }
              }
            });
  }

  /** A table in any format that is read, as text. */
  public static TextFile textOf(UnpackedFile file) throws IOException {
    return ParquetText.isParquet(file)
        ? TextFile.of(() -> ParquetText.open(file), file.settings())
        : TextFile.of(file);
  }

  /** Whether a cell of a list is as R or pandas leaves one with no value. */
  public static boolean isMissing(String cell) {
    return cell.isEmpty() || cell.equals(MISSING);
  }

  /**
   * Opens a table at the first line that names some columns, in any letter case.
   *
   * @param absent the message if there is none
   */
  public static TableReader open(TextFile file, List<String> columns, String absent)
      throws IOException {
    return open(file, names -> names.containsAll(columns), absent);
  }

  /** The same at the first line whose cells, in lower case, pass a test. */
  public static TableReader open(TextFile file, Predicate<List<String>> columns, String absent)
      throws IOException {
    TableReader table = new TableReader(file, MAX_ROW_CHARS, "a row");
    try {
      for (String text = table.nextLine();
          text != null && table.line <= MAX_TITLE_LINES;
          text = table.nextLine()) {
        if (table.takeHeader(text, columns)) {
          return table;
        }
      }
      throw new BadInput(absent);
    } catch (IOException | BadInput e) {
      table.close();
      throw e;
    }
  }

  /**
   * Shows each line of a list to an action, until that returns false. A {@link BadInput} that it
   * throws gets the line's number.
   *
   * @return the number of the last line, or -1 if the action stopped
   */
  public static long forEachLine(TextFile file, Predicate<Line> action) throws IOException {
    try (TableReader list = new TableReader(file, MAX_LINE_CHARS, "a line")) {
      for (String text = list.nextLine(); text != null; text = list.nextLine()) {
        try {
          if (!action.test(new Line(list.line, text))) {
            return -1;
          }
        } catch (BadInput e) {
          throw new BadInput(list.line, e.getMessage());
        }
      }
      return list.line - 1;
    }
  }

  /** The start of a list, by which its layout is told. Of a run of comments it has the two ends. */
  public static List<Line> sample(TextFile file) throws IOException {
    List<Line> sample = new ArrayList<>();
    LongSummaryStatistics rows = new LongSummaryStatistics();
    forEachLine(
        file,
        line -> {
          if (line.hasContent()) {
            rows.accept(line.text().length());
          } else if (sample.size() - rows.getCount() > SAMPLE_LINES
              && !sample.get(sample.size() - 1).hasContent()) {
            sample.remove(sample.size() - 1);
          }
          sample.add(line);
          return rows.getCount() < SAMPLE_LINES && rows.getSum() <= SAMPLE_CHARS;
        });
    return sample;
  }

  public FileSettings settings() {
    return settings;
  }

  public List<String> header() {
    return header;
  }

  /** Where the row that was last read begins. */
  public long line() {
    return line;
  }

  /** For the table's numbers. The caller has them judged after the last row. */
  public DecimalMarks marks() {
    return marks;
  }

  /**
   * The next row that is neither blank nor a comment; null at the end. Its cells are trimmed, and
   * R's NA is an empty one.
   */
  public @Nullable List<String> next() {
    try {
      while (true) {
        line = linesPassed.getAsLong() + 1;
        rowChars = 0;
        if (!records.hasNext()) {
          return null;
        }
        List<String> cells = cells(records.next());
        // R's write.table has no heading for the names of the rows.
        hasRowNames |= isQuoted && cells.size() == header.size() + 1;
        isQuoted = false;
        if (hasRowNames && cells.size() > 1) {
          cells = cells.subList(1, cells.size());
        }
        String first = cells.get(0);
        boolean filler = first.isEmpty() || first.startsWith("#") || TextFile.isFence(first);
        if (!filler || !cells.stream().skip(1).allMatch(String::isEmpty)) {
          marks.atLine(line);
          return cells;
        }
      }
    } catch (UncheckedIOException e) {
      throw new BadInput(
          line,
          e.getCause() instanceof CSVException
              ? "a quote in this row is not closed, or is followed by more text"
              : Wording.reason(Objects.requireNonNull(e.getCause())));
    }
  }

  /**
   * The column with a name, or -1. Letter case counts only where the header spells one of its
   * rivals so.
   */
  public int column(String name, List<String> rivals) {
    int[] found =
        IntStream.range(0, header.size())
            .filter(column -> header.get(column).equalsIgnoreCase(name))
            .filter(
                column -> header.get(column).equals(name) || !rivals.contains(header.get(column)))
            .toArray();
    if (found.length > 1) {
      throw new BadInput(line, "the header has " + found.length + " columns named " + name);
    }
    return found.length == 0 ? -1 : found[0];
  }

  public void checkLength(List<String> cells) {
    if (cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
      throw new BadInput(
          "the row has more cells than the header; a value with a comma in it needs quotes");
    }
  }

  /** Spreadsheets drop the empty cells at the end of a row. */
  public static String text(List<String> cells, int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The text of a cell that is to be used. */
  public String usedText(List<String> cells, int column) {
    return TextFile.checked(text(cells, column), settings);
  }

  /** Throws {@link BadInput} if an unused column is all but named as one that is missing. */
  public static void checkSpelling(
      List<String> unused, List<String> missing, FileSettings settings) {
    List<String> ignored =
        List.of(Wording.lower(settings.get(Setting.IGNORE).orElse("")).split("\\s*,\\s*", -1));
    for (String name : unused) {
      // Short names are all near one another.
      Optional<String> meant =
          Wording.nearest(name, missing)
              .filter(
                  one -> Math.min(one.length(), name.length()) > 3 || Wording.isOneSlip(name, one));
      if (meant.isPresent() && !settings.isSettled() && !ignored.contains(Wording.lower(name))) {
        throw new BadInput(
            "it has %s, but no %s; did you mean %2$s? If not, %s"
                .formatted(
                    Wording.quote(name),
                    meant.get(),
                    settings.advice(Setting.IGNORE, Wording.printable(name))));
      }
    }
  }

  /** Reads one cell of a row. An empty one is null, if the format allows that. */
  public @Nullable Object value(List<String> cells, int column, CellFormat cell) {
    String text = usedText(cells, column);
    if (text.isEmpty()) {
      if (!cell.allowsNull()) {
        throw new BadInput(header.get(column) + " is empty");
      }
      return null;
    }
    try {
      return cell.parseAlone(text, marks);
    } catch (BadInput e) {
      throw new BadInput(header.get(column) + ": " + e.getMessage());
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private @Nullable String nextLine() throws IOException {
    line++;
    rowChars = 0;
    return in.readLine();
  }

  private boolean takeHeader(String text, Predicate<List<String>> columns) throws IOException {
    for (CSVFormat format : Separator.csvFormats(text)) {
      header = split(text, format);
      if (columns.test(header.stream().map(Wording::lower).toList())) {
        long headerLine = line;
        in.mark(1);
        isQuoted = text.startsWith("\"") && in.read() == '"';
        in.reset();
        // Only with no quotes is NA no text.
        CSVParser parser =
            format
                .builder()
                .setNullString(MISSING)
                .setQuoteMode(QuoteMode.ALL_NON_NULL)
                .get()
                .parse(in);
        records = parser.iterator();
        linesPassed = () -> headerLine + parser.getCurrentLineNumber();
        return true;
      }
    }
    return false;
  }

  private static List<String> split(String text, CSVFormat format) {
    try (CSVParser one = CSVParser.parse(text, format)) {
      return one.stream().findFirst().map(TableReader::cells).orElse(List.of());
    } catch (IOException | UncheckedIOException e) {
      // A title need not be valid CSV.
      return List.of();
    }
  }

  private static List<String> cells(CSVRecord row) {
    List<String> cells = Arrays.asList(row.values());
    cells.replaceAll(TableReader::trim);
    return cells;
  }

  private static String trim(@Nullable String cell) {
    String text = cell == null ? "" : cell.strip();
    boolean padded =
        !text.isEmpty()
            && (Character.isSpaceChar(text.charAt(0))
                || Character.isSpaceChar(text.charAt(text.length() - 1)));
    return padded ? BLANK_EDGES.matcher(text).replaceAll("") : text;
  }
}
