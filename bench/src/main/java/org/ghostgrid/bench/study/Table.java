package org.ghostgrid.bench.study;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** A study's results, a row per setting. */
record Table(List<String> columns, List<List<String>> rows) {
  static Table of(String... columns) {
    return new Table(List.of(columns), new ArrayList<>());
  }

  /** Adds a row, and shows it, since a study takes minutes. */
  void add(Object... cells) {
    List<String> row = Stream.of(cells).map(Table::text).toList();
    rows.add(row);
    System.out.println(String.join("  ", row));
  }

  private static String text(Object cell) {
    return cell instanceof Double number
        ? new BigDecimal(number).round(new MathContext(3)).stripTrailingZeros().toPlainString()
        : cell.toString();
  }

  String cell(List<String> row, String column) {
    return row.get(columns.indexOf(column));
  }

  Table where(String column, String value) {
    return new Table(
        columns, rows.stream().filter(row -> cell(row, column).equals(value)).toList());
  }

  void write(Path file) throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    try (CSVPrinter out = format.print(file, StandardCharsets.UTF_8)) {
      out.printRecord(columns);
      out.printRecords(rows);
    }
  }
}
