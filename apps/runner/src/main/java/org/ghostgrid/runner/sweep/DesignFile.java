package org.ghostgrid.runner.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Location;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;

/** A table with a column for each key, and a row for each trial. It may have one for the seed. */
final class DesignFile {
  private static final Pattern KEY =
      Pattern.compile(
          "\\p{L}+\\.[\\p{L}\\p{N}_.-]+|seed|steps|model|world|peers|threads|clock|writes|distribution");

  record Design(List<Variant> rows, OtherColumns others) {}

  private DesignFile() {}

  /** Throws a {@link RunFailure}. A variant has its seed as a value, if the file gives one. */
  static Design read(Path path, Consumer<String> warnings) {
    try (TableReader table =
        TableReader.open(
            TextFile.of(path),
            names ->
                names.stream().anyMatch(KEY.asMatchPredicate())
                    && names.stream().noneMatch(name -> name.matches("(?s).*[,;\t|].*")),
            "it has no header row of keys, such as param.speed,population.wolf")) {
      return rows(
          table,
          warning -> warnings.accept(new Location(path.toString(), table.line()) + ": " + warning));
    } catch (IOException e) {
      throw RunFailure.input("--design: cannot read " + path + ": " + Wording.reason(e), e);
    } catch (BadInput e) {
      throw RunFailure.input(e.in(path) + ": " + e.getMessage(), e);
    }
  }

  private static Design rows(TableReader table, Consumer<String> warnings) {
    List<String> keys =
        table.header().stream().map(Wording::lower).filter(KEY.asMatchPredicate()).toList();
    // pandas and R number their rows under an empty heading.
    List<String> names =
        table.header().stream()
            .filter(name -> !name.isEmpty() && !keys.contains(Wording.lower(name)))
            .toList();
    OtherColumns others = new OtherColumns(keys, names);
    int[] columns = keys.stream().mapToInt(key -> table.column(key, List.of())).toArray();
    Map<String, Variant> variants = new LinkedHashMap<>();
    for (List<String> cells = table.next(); cells != null; cells = table.next()) {
      Map<String, String> values = new LinkedHashMap<>();
      try {
        table.checkLength(cells);
        for (int k = 0; k < columns.length; k++) {
          values.put(keys.get(k), value(table, keys.get(k), table.usedText(cells, columns[k])));
        }
        List<String> row = cells;
        others.add(
            new Variant(values),
            names.stream().map(name -> table.usedText(row, table.header().indexOf(name))).toList());
        if (variants.size() == ParameterGrid.MAX_TRIALS) {
          throw new BadInput("a design may have at most " + Wording.count(variants.size(), "row"));
        }
      } catch (BadInput e) {
        throw new BadInput(table.line(), e.getMessage());
      }
      if (variants.putIfAbsent(new Variant(values).stem(), new Variant(values)) != null) {
        warnings.accept(
            "this row repeats an earlier one, and is run once; use --seeds, or a column seed");
      }
    }
    table.marks().judge();
    if (variants.isEmpty()) {
      throw new BadInput("it has a header but no rows");
    }
    return new Design(List.copyOf(variants.values()), others);
  }

  private static String value(TableReader table, String key, String cell) {
    if (cell.isEmpty()) {
      throw new BadInput(key + " has no value");
    }
    if (key.matches("seed|steps|(.*\\.)?population\\.[^.]+")) {
      long least = key.equals("seed") ? Long.MIN_VALUE : 0;
      return Long.toString(Numbers.whole(table.marks().whole(cell), least, Long.MAX_VALUE));
    }
    return Numbers.looksNumeric(cell) ? table.marks().withPoint(cell) : cell;
  }
}
