package org.ghostgrid.runner.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVPrinter;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.table.TextQuoting;
import org.ghostgrid.formats.text.Wording;

/**
 * The text of {@code trials.csv}: the keys, a design's other columns, seed, digest, steps, the
 * measures, error and folder.
 */
final class TrialsTable {

  /** Starts that a spreadsheet takes for a formula. */
  private static final Pattern FORMULA = Pattern.compile("[-=+@\uff1d\uff0b\uff0d\uff20].*");

  private static final int MAX_ERROR_CHARS = 500;

  private TrialsTable() {}

  static String of(List<String> keys, OtherColumns others, List<TrialResult> results)
      throws IOException {
    Set<String> measures = new LinkedHashSet<>();
    results.forEach(result -> measures.addAll(result.finals().keySet()));
    StringBuilder text = new StringBuilder();
    try (CSVPrinter out = new CSVPrinter(text, TextQuoting.CSV)) {
      List<String> header = new ArrayList<>(keys.stream().map(TrialsTable::inert).toList());
      others.names.forEach(name -> header.add(inert(name)));
      header.addAll(List.of("seed", "digest", "steps"));
      header.addAll(measures);
      header.addAll(List.of("error", "folder"));
      out.printRecord(header);
      for (TrialResult result : results) {
        Trial trial = result.trial();
        List<String> row = new ArrayList<>();
        keys.forEach(key -> row.add(inert(trial.variant().values().getOrDefault(key, ""))));
        others.of(trial).forEach(cell -> row.add(inert(cell)));
        row.addAll(List.of(Long.toString(trial.seed()), result.digest(), result.steps()));
        measures.forEach(measure -> row.add(result.finals().getOrDefault(measure, "")));
        row.add(result.failure() == null ? "" : inert(brief(result.failure())));
        row.add(SweepFolder.TRIALS + "/" + trial.name());
        out.printRecord(row);
      }
    }
    return text.toString();
  }

  /** On one line, so that a row is a line. */
  static String brief(RunFailure failure) {
    String line = Wording.printable(failure.getMessage().replaceAll("\\s+", " "));
    return line.codePointCount(0, line.length()) > MAX_ERROR_CHARS
        ? line.substring(0, line.offsetByCodePoints(0, MAX_ERROR_CHARS)) + "..."
        : line;
  }

  static String inert(String text) {
    String line = Wording.printable(text);
    return FORMULA.matcher(line).matches() && !Variant.isNumber(line) ? "'" + line : line;
  }
}
