package org.ghostgrid.formats.graph;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ghostgrid.formats.graph.ColumnNames.Ends;
import org.ghostgrid.formats.graph.ListTop.Row;
import org.ghostgrid.formats.table.Separator;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.Wording;

/**
 * How an edge list is laid out: as its user or its header says, or else in the plain way.
 *
 * @param firstLine the first that may hold an edge
 * @param header empty if there is none
 * @param columns what each is, as in {@link Setting#COLUMNS}
 */
record EdgeListLayout(
    Separator separator, long firstLine, List<String> header, List<String> columns) {
  static final List<String> PLAIN = List.of("from", "to", "weight");

  static EdgeListLayout of(ListTop top, FileSettings settings) {
    Optional<Row> header = top.header(settings);
    Row first = header.orElse(top.first());
    int width = first.cells().size();
    List<String> columns =
        settings
            .get(Setting.COLUMNS)
            .map(Setting::words)
            .orElseGet(
                () ->
                    header.isPresent()
                        ? named(first, top.below(first), settings)
                        : bare(top, settings));
    if (settings.has(Setting.COLUMNS) && columns.size() != width) {
      throw new BadInput(
          first.line(),
          "%s columns are named, but this line has %s".formatted(columns.size(), width));
    }
    return new EdgeListLayout(
        top.separator(),
        first.line() + (header.isPresent() ? 1 : 0),
        header.map(Row::cells).orElse(List.of()),
        columns);
  }

  private static List<String> named(Row header, List<Row> body, FileSettings settings) {
    List<String> names = header.cells();
    // A table of vertices has a first column with no value twice.
    boolean isPair =
        settings.isSettled()
            || (names.size() == 2
                && (settings.has(Setting.HEADER)
                    || body.stream().map(row -> row.cell(0)).distinct().count() < body.size()));
    Ends ends =
        ColumnNames.ends(names)
            .or(() -> ColumnNames.twins(names))
            .or(() -> Optional.of(new Ends(0, 1)).filter(unused -> isPair))
            .orElseThrow(
                () -> askForColumns("its header names no source and target", header, settings));
    int weight = ColumnNames.weight(names);
    List<String> columns = columns(names.size(), ends, weight);
    for (int k :
        IntStream.range(0, names.size()).filter(k -> columns.get(k).equals("-")).toArray()) {
      String name = Wording.quote(names.get(k));
      if (IntStream.range(0, k)
          .anyMatch(
              used ->
                  !columns.get(used).equals("-")
                      && names.get(used).equalsIgnoreCase(names.get(k)))) {
        throw new BadInput(header.line(), "two columns are named " + name);
      }
      if (weight < 0
          && settings.lacks(Setting.COLUMNS)
          && !ColumnNames.isNoWeight(names.get(k))
          && body.stream().anyMatch(row -> Numbers.looksNumeric(row.cell(k)))) {
        throw new BadInput(
            header.line(),
            "no column is named weight, but %s could be it; if it is, %s, and else put - for weight"
                .formatted(name, advice(columns(names.size(), ends, k), settings)));
      }
    }
    return columns;
  }

  private static List<String> bare(ListTop top, FileSettings settings) {
    int width = top.first().cells().size();
    if (width > 3 && settings.lacks(Setting.COLUMNS) && !DeclaredCounts.isKonect(top.sample())) {
      throw askForColumns("it has " + width + " columns and no header", top.first(), settings);
    }
    return columns(Math.max(3, width), new Ends(0, 1), 2);
  }

  private static BadInput askForColumns(String cause, Row first, FileSettings settings) {
    int width = Math.min(20, first.cells().size());
    return new BadInput(
        first.line(),
        "%s; if it lists edges, say what each column is (from, to, weight or -): for example, %s%s"
            .formatted(
                cause,
                advice(columns(width, new Ends(0, 1), -1), settings),
                width > 3
                    ? ". If it is a matrix, "
                        + settings.advice(Setting.FORMAT, "incidence")
                        + ", or adjacency"
                    : ""));
  }

  private static List<String> columns(int width, Ends ends, int weight) {
    return IntStream.range(0, width)
        .mapToObj(
            k ->
                k == ends.source()
                    ? "from"
                    : k == ends.target() ? "to" : k == weight ? "weight" : "-")
        .toList();
  }

  private static String advice(List<String> columns, FileSettings settings) {
    return settings.advice(Setting.COLUMNS, String.join(" ", columns));
  }

  String adviceForNoWeight(FileSettings settings) {
    return advice(columns, settings).replace(" weight", " -");
  }
}
