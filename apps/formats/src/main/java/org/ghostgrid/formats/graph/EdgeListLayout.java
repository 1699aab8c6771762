package org.ghostgrid.formats.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.formats.graph.ColumnNames.Ends;
import org.ghostgrid.formats.table.Line;
import org.ghostgrid.formats.table.Separator;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Warnings;
import org.ghostgrid.formats.text.Wording;

/**
 * How an edge list is laid out, as told from its start. Each guess that could be wrong is warned
 * of.
 *
 * @param firstLine the first that may hold an edge
 * @param header empty if there is none
 * @param weight a column from 0, or -1
 * @param width the most cells that a row may have
 */
record EdgeListLayout(
    Separator separator, long firstLine, List<String> header, Ends ends, int weight, int width) {
  static final String ADD_HEADER = "name the columns in a first line, such as source,target,weight";

  private static final int MAX_TITLES = 20;

  private record Row(long line, List<String> cells) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    boolean hasNumber() {
      return cells.stream().anyMatch(Numbers::looksNumeric);
    }
  }

  static EdgeListLayout of(List<Line> sample, Warnings warnings) {
    Separator separator = Separator.of(sample);
    List<Row> rows = new ArrayList<>();
    for (Line line : sample) {
      List<String> cells = separator.trySplit(line.text());
      boolean broken = cells.isEmpty() && line.text().contains("\"");
      if (line.hasContent() && (broken || !isFiller(cells))) {
        rows.add(new Row(line.number(), cells));
      }
    }
    if (rows.isEmpty()) {
      throw new BadInput(0, "it has no edges");
    }
    int top = countTitles(rows);
    for (Row title : rows.subList(0, top)) {
      if (!title.cell(0).startsWith("sep=")) {
        warnings.add(title.line, "this line is skipped as a title");
      }
    }
    Row first = rows.get(top);
    List<Row> rest = rows.subList(top + 1, rows.size());
    if (hasRowNames(first, rest, sample)) {
      List<String> names = Stream.concat(Stream.of(""), first.cells.stream()).toList();
      return headed(separator, new Row(first.line, names), rest, warnings);
    }
    if (hasIndex(first, rest)) {
      return headed(separator, first, rest, warnings);
    }
    // Files that were joined repeat their header.
    if (isHeader(first, rest.stream().filter(row -> !row.cells.equals(first.cells)).toList())) {
      return headed(separator, first, rest, warnings);
    }
    List<Row> body = rows.subList(top, rows.size());
    return commentedHeader(sample, separator, first)
        .map(header -> headed(separator, header, body, warnings))
        .orElseGet(() -> bare(separator, body, warnings));
  }

  /** R numbers its rows in a column that has no heading, not even an empty one. */
  private static boolean hasRowNames(Row first, List<Row> rest, List<Line> sample) {
    boolean quoted =
        sample.stream()
            .filter(line -> line.number() >= first.line && line.hasContent())
            .allMatch(line -> line.text().startsWith("\""));
    return (quoted || first.cell(0).equals("V1"))
        && !first.hasNumber()
        && areIds(rest, 0)
        && rest.stream().allMatch(row -> row.cells.size() == first.cells.size() + 1);
  }

  /** pandas does so under an empty heading, and may number the other columns too. */
  private static boolean hasIndex(Row first, List<Row> rest) {
    return first.cell(0).isEmpty() && first.cells.size() > 2 && areIds(rest, 0);
  }

  private static boolean areIds(List<Row> rows, int column) {
    return !rows.isEmpty()
        && rows.stream()
                .map(row -> Numbers.digits(row.cell(column)))
                .filter(id -> id >= 0)
                .distinct()
                .count()
            == rows.size();
  }

  /** Whether the first of some columns numbers the edges, by its name or by what it holds. */
  private static boolean isEdgeId(Row header, List<Integer> columns, List<Row> body) {
    if (columns.size() < 3) {
      return false;
    }
    List<Set<String>> values =
        columns.stream()
            .limit(3)
            .map(column -> body.stream().map(row -> row.cell(column)).collect(Collectors.toSet()))
            .toList();
    return values.get(0).size() == body.size()
        && (ColumnNames.beginWithEdgeId(columns.stream().map(header::cell).toList())
            || (ColumnNames.isNoWeight(header.cell(columns.get(0)))
                && Collections.disjoint(values.get(0), values.get(1))
                && !Collections.disjoint(values.get(1), values.get(2))));
  }

  /** An empty row of a spreadsheet, or a comment that one has put in quotes. */
  static boolean isFiller(List<String> cells) {
    return cells.isEmpty() || (cells.size() == 1 && new Line(0, cells.get(0)).isComment());
  }

  private static int countTitles(List<Row> rows) {
    int most = Math.min(MAX_TITLES, rows.size() - 1);
    for (int i = 0; i <= most; i++) {
      Row row = rows.get(i);
      if (ColumnNames.ends(row.cells).isPresent() && !isLikeEdges(rows.subList(0, i), row)) {
        return i;
      }
    }
    List<Row> late = rows.subList(rows.size() / 2, rows.size());
    boolean numbered = late.stream().allMatch(row -> numbers(row) >= 2);
    int top = 0;
    while (top < most && isTitle(rows.get(top), rows.get(top + 1), numbered)) {
      top++;
    }
    return top;
  }

  /** Whether rows above a header are rather edges, as when files were joined. */
  private static boolean isLikeEdges(List<Row> rows, Row header) {
    return rows.stream().filter(row -> row.cells.size() == header.cells.size()).count() > 1;
  }

  private static boolean isTitle(Row row, Row next, boolean numbered) {
    if (Separator.filled(row.cells) < 2) {
      // A lone vertex before a mark, or after one, is a damaged edge.
      return !row.cells.isEmpty() && row.cells.size() < 2 && !(numbered && row.hasNumber());
    }
    boolean words = numbered && !row.cell(0).isEmpty() && !Numbers.looksNumeric(row.cell(0));
    return words && (row.cells.size() > next.cells.size() + 1 || !next.hasNumber());
  }

  private static long numbers(Row row) {
    return row.cells.stream().filter(Numbers::looksNumeric).count();
  }

  private static boolean isHeader(Row first, List<Row> rest) {
    if (first.hasNumber() || Separator.filled(first.cells) < 2) {
      return false;
    }
    if (ColumnNames.ends(first.cells).isPresent()) {
      return true;
    }
    for (int i = 0; i < first.cells.size() && !rest.isEmpty(); i++) {
      int column = i;
      if (!first.cell(i).isEmpty()
          && rest.stream().filter(row -> Numbers.looksNumeric(row.cell(column))).count()
              > rest.size() * 0.9) {
        return true;
      }
    }
    Optional<Ends> twins = ColumnNames.twins(first.cells);
    if (twins.isEmpty()) {
      return false;
    }
    String key = ColumnNames.key(first.cell(twins.get().source()));
    Pattern kin = Pattern.compile(Pattern.quote(key.substring(0, key.length() - 1)) + "(\\d+|.)");
    return rest.stream()
        .flatMap(row -> row.cells.stream())
        .noneMatch(cell -> kin.matcher(ColumnNames.key(cell)).matches());
  }

  /** SNAP and NumPy put the header in the last comment. */
  private static Optional<Row> commentedHeader(List<Line> sample, Separator separator, Row first) {
    return sample.stream()
        .filter(line -> line.number() < first.line && line.isComment())
        .reduce((earlier, later) -> later)
        .map(line -> new Row(line.number(), separator.trySplit(uncommented(line))))
        .filter(row -> row.cells.size() == first.cells.size())
        .filter(row -> ColumnNames.ends(row.cells).isPresent());
  }

  private static String uncommented(Line line) {
    return line.text().replaceFirst("^[^#%]*+[#%]++\\s*+", "");
  }

  private static EdgeListLayout headed(
      Separator separator, Row header, List<Row> body, Warnings warnings) {
    List<String> names = header.cells;
    int weight = ColumnNames.weight(names);
    List<Integer> others = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      if (i != weight && !names.get(i).isEmpty()) {
        others.add(i);
      }
    }
    Optional<Ends> named = ColumnNames.ends(names).or(() -> ColumnNames.twins(names));
    if (named.isEmpty() && isEdgeId(header, others, body)) {
      others.remove(0);
    }
    if (named.isEmpty() && others.size() < 2) {
      throw new BadInput(header.line, "no two columns are vertices; " + ADD_HEADER);
    }
    Ends ends = named.orElseGet(() -> new Ends(others.get(0), others.get(1)));
    others.removeAll(List.of(ends.source(), ends.target()));
    if (named.isEmpty() && !others.isEmpty()) {
      warnings.add(
          header.line,
          "edges are read as from %s to %s; name two columns source and target to choose"
              .formatted(quote(header, ends.source()), quote(header, ends.target())));
    }
    int direction = ColumnNames.direction(names);
    if (direction >= 0
        && body.stream().allMatch(row -> row.cell(direction).matches("(?i)(un)?directed"))) {
      others.remove(Integer.valueOf(direction));
    }
    checkDistinct(header, List.of(ends.source(), ends.target(), weight));
    if (weight < 0 && others.size() == 1 && couldBeWeight(header, others.get(0), ends, body)) {
      weight = others.remove(0);
      warnings.add(header.line, "column " + quote(header, weight) + " is read as the weight");
    }
    if (weight < 0 && !others.isEmpty()) {
      warnings.add(
          header.line,
          "no column is named weight, so each edge weighs 1, and %s is ignored"
              .formatted(quote(header, others.get(0))));
    }
    return new EdgeListLayout(separator, header.line + 1, names, ends, weight, names.size());
  }

  private static void checkDistinct(Row header, List<Integer> used) {
    List<String> keys = header.cells.stream().map(ColumnNames::key).toList();
    for (int column : used) {
      if (column >= 0
          && !keys.get(column).isEmpty()
          && keys.lastIndexOf(keys.get(column)) != column
          && used.stream().noneMatch(other -> other == keys.lastIndexOf(keys.get(column)))) {
        throw new BadInput(header.line, "two columns are named " + quote(header, column));
      }
    }
  }

  private static boolean couldBeWeight(Row header, int column, Ends ends, List<Row> body) {
    return column > ends.target()
        && !ColumnNames.isNoWeight(header.cell(column))
        && body.stream().anyMatch(row -> Numbers.looksNumeric(row.cell(column)));
  }

  private static String quote(Row row, int column) {
    return Wording.quote(row.cell(column));
  }

  private static EdgeListLayout bare(Separator separator, List<Row> body, Warnings warnings) {
    // Columns that are empty throughout are a margin, or tabs that line the cells up.
    int[] columns =
        IntStream.iterate(0, i -> i + 1)
            .filter(i -> i > 100 || body.stream().anyMatch(row -> !row.cell(i).isEmpty()))
            .limit(3)
            .toArray();
    int source = columns[0] > 100 ? 0 : columns[0];
    int target = columns[1] > 100 ? source + 1 : columns[1];
    int weight = columns[2] > 100 ? target + 1 : columns[2];
    int width = Math.max(weight + 1, body.get(body.size() / 2).cells.size());
    if (width > weight + 1) {
      warnings.add(
          body.get(0).line,
          "the columns are read as source, target and weight, and the rest ignored; to choose, "
              + ADD_HEADER);
    }
    return new EdgeListLayout(
        separator, body.get(0).line, List.of(), new Ends(source, target), weight, width);
  }

  /** The same without its first row, which turned out to hold counts. */
  EdgeListLayout withoutFirstRow() {
    return new EdgeListLayout(separator, firstLine + 1, header, ends, weight, width);
  }
}
