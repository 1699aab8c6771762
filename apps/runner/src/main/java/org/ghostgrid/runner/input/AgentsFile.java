package org.ghostgrid.runner.input;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.formats.text.Location;
import org.ghostgrid.formats.text.Problems;
import org.ghostgrid.formats.text.Wording;

/** The files of agents as one. They are checked once, then streamed to each peer that asks. */
public final class AgentsFile implements GivenAgents {
  private final List<AgentSource> sources;
  private final long firstFreeId;
  private final long nextId;

  /**
   * Reads them whole, and reports what is wrong in them.
   *
   * @param census is shown each sound agent
   */
  public AgentsFile(
      List<AgentSource> sources, Problems problems, BiConsumer<AgentRow, Location> census) {
    this.sources = sources;
    AgentIds ids = new AgentIds();
    scan(
        problems,
        (row, place) -> {
          ids.add(row.id());
          census.accept(row, place);
        });
    checkIds(ids, problems);
    firstFreeId = ids.firstFree();
    nextId = ids.firstFree() + ids.unnumbered();
  }

  /** The id that the first agent of the populations gets. */
  public long nextId() {
    return nextId;
  }

  @Override
  public void forEach(Consumer<AgentRow> sink) {
    Problems problems = new Problems();
    PrimitiveIterator.OfLong free = LongStream.iterate(firstFreeId, id -> id + 1).iterator();
    for (AgentSource source : sources) {
      CheckedFile.readAgain(
          source.path(),
          () -> {
            source.scan(
                problems,
                (row, line) ->
                    sink.accept(
                        row.id() == AgentRowReader.NO_ID ? numbered(row, free.nextLong()) : row));
            return problems.count() == 0 && source.isUnchanged();
          });
    }
  }

  private static AgentRow numbered(AgentRow row, long id) {
    return new AgentRow(row.species(), id, row.x(), row.y(), row.z(), row.state());
  }

  private void scan(Problems problems, BiConsumer<AgentRow, Location> sink) {
    for (AgentSource source : sources) {
      String file = source.path().toString();
      try {
        source.scan(problems, (row, line) -> sink.accept(row, new Location(file, line)));
      } catch (IOException e) {
        problems.add(Location.of(file), "cannot read it: " + Wording.reason(e));
      }
    }
  }

  private void checkIds(AgentIds ids, Problems problems) {
    String rounded =
        "every long id ends in zeros, as when a spreadsheet keeps only 15 digits; import the"
            + " original with the id column as text, or delete that column";
    Location first = Location.of(sources.get(0).path().toString());
    // A single id may well end so by chance.
    if (ids.allRounded() > 1) {
      problems.add(first, rounded);
    } else if (ids.allRounded() == 1) {
      problems.warn(first, rounded);
    }
    Set<Long> repeated = ids.repeated(RowFaults.MAX_TOLD);
    if (repeated.isEmpty()) {
      return;
    }
    Map<Long, Location> firstPlaces = new HashMap<>();
    scan(
        new Problems(),
        (row, place) -> {
          Location used =
              repeated.contains(row.id()) ? firstPlaces.putIfAbsent(row.id(), place) : null;
          if (used != null) {
            String other = used.source().equals(place.source()) ? "" : " of " + used.source();
            problems.add(
                place, "the id " + row.id() + " is already used on line " + used.line() + other);
            repeated.remove(row.id());
          }
        });
  }
}
