package org.ghostgrid.runner.agents;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.LongStream;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.runner.text.BadValue;
import org.ghostgrid.runner.text.DecimalMarks;
import org.ghostgrid.runner.text.Place;
import org.ghostgrid.runner.text.Problems;
import org.ghostgrid.runner.text.Sha256;
import org.ghostgrid.runner.text.TextFile;
import org.ghostgrid.runner.text.Words;

/** The {@code agents.file}. It is checked once, then streamed to each peer that asks. */
public final class AgentsFile implements GivenAgents {
  private static final int MAX_PROBLEMS = 20;

  private final Path path;
  private final Plan plan;
  private final FileTime modified;
  private final TextFile text;
  private final String hash;
  private long firstFreeId;
  private long nextId;

  private AgentsFile(Path path, Plan plan) throws IOException {
    this.path = path;
    this.plan = plan;
    modified = Files.getLastModifiedTime(path);
    text = TextFile.of(path);
    hash = Sha256.of(path);
  }

  /**
   * Reads the whole file, and reports what is wrong in it.
   *
   * @param census is shown each sound agent
   * @throws IOException if the file cannot be opened at all
   */
  public static AgentsFile check(Path path, Plan plan, Problems problems, Consumer<AgentRow> census)
      throws IOException {
    AgentsFile file = new AgentsFile(path, plan);
    Ids ids = new Ids();
    long before = problems.count();
    boolean[] any = {false};
    file.scan(
        problems,
        (row, line) -> {
          any[0] = true;
          ids.add(row.id());
          census.accept(row);
        });
    if (!any[0] && problems.count() == before) {
      problems.warn(file.at(0), "has a header but no agents");
    }
    file.checkIds(ids, problems);
    file.firstFreeId = ids.firstFree();
    file.nextId = ids.firstFree() + ids.unnumbered();
    if (file.text.isGuessed()) {
      problems.warn(
          file.at(0),
          "has text that is not UTF-8, which is read as Windows-1252; if that is wrong, save it as"
              + " UTF-8");
    }
    return file;
  }

  public Path path() {
    return path;
  }

  /** Of the file's bytes. */
  public String hash() {
    return hash;
  }

  /** The id that the first agent of the populations gets. */
  public long nextId() {
    return nextId;
  }

  @Override
  public void forEach(Consumer<AgentRow> sink) {
    Problems problems = new Problems();
    PrimitiveIterator.OfLong free = LongStream.iterate(firstFreeId, id -> id + 1).iterator();
    try {
      scan(
          problems,
          (row, line) ->
              sink.accept(row.id() == RowReader.NO_ID ? numbered(row, free.nextLong()) : row));
      if (problems.count() > 0 || !Files.getLastModifiedTime(path).equals(modified)) {
        throw new RunFailure(Blame.INPUT, path + " changed while the run was starting");
      }
    } catch (IOException e) {
      throw new RunFailure(Blame.INPUT, "cannot read " + path + ": " + Words.reason(e), e);
    }
  }

  private static AgentRow numbered(AgentRow row, long id) {
    return new AgentRow(row.species(), id, row.x(), row.y(), row.z(), row.state());
  }

  private void scan(Problems problems, ObjLongConsumer<AgentRow> sink) throws IOException {
    try (Table table = Table.open(text)) {
      try {
        DecimalMarks marks = new DecimalMarks();
        RowReader reader = new RowReader(plan, table.header(), marks);
        for (String name : reader.unusedColumns()) {
          problems.warn(
              at(table.line()),
              "the column "
                  + Words.quote(name)
                  + " is ignored, since "
                  + (name.equalsIgnoreCase("z") ? "there is no world.depth" : "no species has it"));
        }
        scanRows(table, reader, marks, problems, sink);
        marks.judge(path.toString(), problems);
      } catch (BadValue e) {
        problems.add(at(table.line()), e.getMessage());
      } catch (IOException e) {
        problems.add(at(table.line()), Words.reason(e));
      }
    }
  }

  private void scanRows(
      Table table,
      RowReader reader,
      DecimalMarks marks,
      Problems problems,
      ObjLongConsumer<AgentRow> sink)
      throws IOException {
    // One fault, such as a missing column, may spoil every row; it is told once.
    Set<String> told = new HashSet<>();
    long untold = 0;
    for (Optional<List<String>> row = table.next(); row.isPresent(); row = table.next()) {
      marks.atLine(table.line());
      try {
        sink.accept(reader.read(row.get()), table.line());
      } catch (BadValue e) {
        if (told.size() < MAX_PROBLEMS && told.add(e.getMessage())) {
          problems.add(at(table.line()), e.getMessage());
        } else {
          untold++;
        }
      }
    }
    if (untold > 0) {
      problems.add(at(0), "besides those named, " + Words.count(untold, "row") + " cannot be read");
    }
  }

  private void checkIds(Ids ids, Problems problems) throws IOException {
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

  private Place at(long line) {
    return new Place(path.toString(), line);
  }
}
