package org.ghostgrid.runner.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Location;
import org.ghostgrid.formats.text.Problems;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;

/** The {@code agents.file}. It is checked once, then streamed to each peer that asks. */
public final class AgentsFile implements GivenAgents {
  private static final int MAX_PROBLEMS = 20;

  private final CheckedFile file;
  private final Plan plan;
  private final long firstFreeId;
  private final long nextId;

  /**
   * Reads the whole file, and reports what is wrong in it.
   *
   * @param census is shown each sound agent
   * @throws IOException if the file cannot be opened at all
   */
  public AgentsFile(Path path, Plan plan, Problems problems, BiConsumer<AgentRow, Location> census)
      throws IOException {
    this.plan = plan;
    file = CheckedFile.of(path);
    AgentIds ids = new AgentIds();
    long before = problems.count();
    boolean[] any = {false};
    scan(
        problems,
        (row, line) -> {
          any[0] = true;
          ids.add(row.id());
          census.accept(row, at(line));
        });
    if (!any[0] && problems.count() == before) {
      problems.warn(at(0), "has a header but no agents");
    }
    checkIds(ids, problems);
    firstFreeId = ids.firstFree();
    nextId = ids.firstFree() + ids.unnumbered();
    if (file.text().isGuessed()) {
      problems.warn(at(0), TextFile.GUESSED);
    }
  }

  /** The id that the first agent of the populations gets. */
  public long nextId() {
    return nextId;
  }

  @Override
  public void forEach(Consumer<AgentRow> sink) {
    Problems problems = new Problems();
    PrimitiveIterator.OfLong free = LongStream.iterate(firstFreeId, id -> id + 1).iterator();
    file.readAgain(
        () -> {
          scan(
              problems,
              (row, line) ->
                  sink.accept(
                      row.id() == AgentRowReader.NO_ID ? numbered(row, free.nextLong()) : row));
          return problems.count() == 0;
        });
  }

  private static AgentRow numbered(AgentRow row, long id) {
    return new AgentRow(row.species(), id, row.x(), row.y(), row.z(), row.state());
  }

  private void scan(Problems problems, ObjLongConsumer<AgentRow> sink) throws IOException {
    try (TableReader table = open()) {
      AgentRowReader reader = new AgentRowReader(plan, table);
      for (String name : reader.unusedColumns()) {
        problems.warn(
            at(table.line()),
            "the column "
                + Wording.quote(name)
                + " is ignored, since "
                + (name.equalsIgnoreCase("z") ? "there is no world.depth" : "no species has it"));
      }
      scanRows(table, reader, problems, sink);
      reader
          .absentComponents()
          .forEach(
              (species, names) ->
                  problems.note(
                      "%s has no column for %s, so each %s takes that from the state that the model makes for it"
                          .formatted(file.path(), String.join(", ", names), species)));
      table.marks().judge();
    } catch (BadInput e) {
      problems.add(at(e.line()), e.getMessage());
    }
  }

  private TableReader open() throws IOException {
    String absent = "it has no header row that names the columns, such as species,x,y";
    try {
      return TableReader.open(file.text(), List.of("x", "y"), absent);
    } catch (BadInput e) {
      List<String> known =
          Stream.concat(Stream.of("id", "species"), AgentRowReader.componentNames(plan).stream())
              .map(Wording::lower)
              .toList();
      if (!plan.needsNoSpace()) {
        throw e;
      }
      return TableReader.open(file.text(), names -> !Collections.disjoint(names, known), absent);
    }
  }

  private void scanRows(
      TableReader table, AgentRowReader reader, Problems problems, ObjLongConsumer<AgentRow> sink) {
    // One fault, such as a missing column, may spoil every row; it is told once.
    Set<String> told = new HashSet<>();
    long untold = 0;
    for (List<String> row = table.next(); row != null; row = table.next()) {
      try {
        sink.accept(reader.read(row), table.line());
      } catch (BadInput e) {
        if (told.size() < MAX_PROBLEMS && told.add(e.getMessage())) {
          problems.add(at(table.line()), e.getMessage());
        } else {
          untold++;
        }
      }
    }
    if (untold > 0) {
      problems.add(
          at(0), "besides those named, " + Wording.count(untold, "row") + " cannot be read");
    }
  }

  private void checkIds(AgentIds ids, Problems problems) throws IOException {
    String rounded =
        "every long id ends in zeros, as when a spreadsheet keeps only 15 digits; import the"
            + " original with the id column as text, or delete that column";
    // A single id may well end so by chance.
    if (ids.allRounded() > 1) {
      problems.add(at(0), rounded);
    } else if (ids.allRounded() == 1) {
      problems.warn(at(0), rounded);
    }
    Set<Long> repeated = ids.repeated(MAX_PROBLEMS);
    if (repeated.isEmpty()) {
      return;
    }
    Map<Long, Long> firstLines = new HashMap<>();
    scan(
        new Problems(),
        (row, line) -> {
          Long first = repeated.contains(row.id()) ? firstLines.putIfAbsent(row.id(), line) : null;
          if (first != null) {
            problems.add(at(line), "the id " + row.id() + " is already used on line " + first);
            repeated.remove(row.id());
          }
        });
  }

  private Location at(long line) {
    return new Location(file.path().toString(), line);
  }
}
