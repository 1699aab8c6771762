package org.ghostgrid.runner.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.formats.table.TextQuoting;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Location;
import org.ghostgrid.formats.text.Problems;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The files of agents as one. They are checked once, then streamed to each peer that asks. A
 * species keeps its ids if they are all numbers, and no earlier species has one of them. Otherwise
 * its agents are numbered in order, and their ids in the file are their <i>names</i>.
 */
public final class AgentsFile implements GivenAgents {
  private final List<AgentSource> sources;
  private final List<String> species;

  /** The species whose agents have names. */
  private final BitSet named = new BitSet();

  private final long firstFreeId;
  private final long nextId;

  /** Takes an agent, and where it stands. */
  @FunctionalInterface
  private interface Visitor {
    void visit(AgentRow row, @Nullable String name, Location place);
  }

  /**
   * Reads them whole, and reports what is wrong in them.
   *
   * @param census is shown each sound agent
   */
  public AgentsFile(
      List<AgentSource> sources,
      Plan plan,
      Problems problems,
      BiConsumer<AgentRow, Location> census) {
    this.sources = sources;
    species = plan.species().stream().map(SpeciesPlan::name).toList();
    List<AgentIds> ids = Stream.generate(AgentIds::new).limit(species.size()).toList();
    scan(
        sources,
        problems,
        (row, name, place) -> {
          ids.get(row.species()).add(row.id(), name);
          census.accept(row, place);
        });
    List<AgentIds> kept = new ArrayList<>();
    for (int kind = 0; kind < ids.size(); kind++) {
      AgentIds own = ids.get(kind);
      check(kind, own, problems);
      named.set(kind, own.hasNames() || kept.stream().anyMatch(own::meets));
      if (!named.get(kind)) {
        kept.add(own);
      } else if (own.numbered() > 0) {
        problems.note(
            "each %s gets a new id, since theirs are not all numbers of their own; names.csv lists both"
                .formatted(species.get(kind)));
      }
    }
    firstFreeId = kept.stream().mapToLong(AgentIds::firstFree).max().orElse(0);
    nextId =
        firstFreeId
            + ids.stream().mapToLong(AgentIds::rows).sum()
            - kept.stream().mapToLong(AgentIds::numbered).sum();
    if (ids.stream().anyMatch(AgentIds::mayRepeatAName)) {
      checkOnce((row, name) -> name, problems);
    }
  }

  /** The id that the first agent of the populations gets. */
  public long nextId() {
    return nextId;
  }

  @Override
  public void forEach(Consumer<AgentRow> sink) {
    forEachNamed((row, name) -> sink.accept(row));
  }

  private void forEachNamed(BiConsumer<AgentRow, @Nullable String> sink) {
    Problems problems = new Problems();
    PrimitiveIterator.OfLong free = LongStream.iterate(firstFreeId, id -> id + 1).iterator();
    AgentSource.Sink numberer =
        (row, name, line) -> {
          boolean hasNumber = row.id() != AgentRowReader.NO_ID;
          if (hasNumber && !named.get(row.species())) {
            sink.accept(row, null);
          } else {
            sink.accept(
                new AgentRow(
                    row.species(), free.nextLong(), row.x(), row.y(), row.z(), row.state()),
                hasNumber ? Long.toString(row.id()) : name);
          }
        };
    for (AgentSource source : sources) {
      CheckedFile.readAgain(
          source.path(),
          () -> {
            source.scan(problems, numberer);
            return problems.count() == 0 && source.isUnchanged();
          });
    }
  }

  /** Null if a species has kept its ids. Throws {@link BadInput} if two have one name. */
  public @Nullable Map<String, Long> idsByName(SpeciesPlan<?> kind) {
    if (!named.get(kind.index())) {
      return null;
    }
    Map<String, Long> ids = new HashMap<>();
    List<String> repeated = new ArrayList<>();
    forEachNamed(
        (row, name) -> {
          if (row.species() == kind.index()
              && name != null
              && ids.put(name, row.id()) != null
              && repeated.isEmpty()) {
            repeated.add(name);
          }
        });
    if (!repeated.isEmpty()) {
      throw new BadInput(
          "vertices are the ids of agents, but more than one %s has the id %s"
              .formatted(kind.name(), Wording.quote(repeated.get(0))));
    }
    return ids;
  }

  public boolean hasNames() {
    return !named.isEmpty();
  }

  /** The lines of {@code names.csv}. */
  public Iterator<String> names() {
    List<String> lines = new ArrayList<>(List.of("id,species,name"));
    forEachNamed(
        (row, name) -> {
          if (name != null) {
            lines.add(TextQuoting.row(Long.toString(row.id()), species.get(row.species()), name));
          }
        });
    return lines.iterator();
  }

  private static void scan(List<AgentSource> files, Problems problems, Visitor visitor) {
    for (AgentSource source : files) {
      String file = source.path().toString();
      try {
        source.scan(
            problems, (row, name, line) -> visitor.visit(row, name, new Location(file, line)));
      } catch (IOException e) {
        problems.add(Location.of(file), "cannot read it: " + Wording.reason(e));
      }
    }
  }

  private void check(int kind, AgentIds ids, Problems problems) {
    if (ids.areRounded()) {
      problems.add(
          Location.of(sources.get(0).path().toString()),
          "every long id ends in zeros, as when a spreadsheet keeps only 15 digits; import the"
              + " original with the id column as text, or delete that column");
    }
    Set<Long> repeated = ids.repeated(RowFaults.MAX_TOLD);
    if (!repeated.isEmpty()) {
      checkOnce(
          (row, name) ->
              row.species() == kind && repeated.contains(row.id()) ? Long.toString(row.id()) : null,
          problems);
    }
  }

  /** Reports each id that comes twice in one species, among those that a function gives. */
  private void checkOnce(
      BiFunction<AgentRow, @Nullable String, @Nullable String> idOf, Problems problems) {
    Map<List<Object>, Location> firstPlaces = new HashMap<>();
    Set<String> told = new HashSet<>();
    // A map's attribute id need not tell its features apart, unless a graph goes by it.
    scan(
        sources.stream().filter(AgentTable.class::isInstance).toList(),
        new Problems(),
        (row, name, place) -> {
          String id = idOf.apply(row, name);
          Location used =
              id == null ? null : firstPlaces.putIfAbsent(List.of(row.species(), id), place);
          if (used != null && told.size() < RowFaults.MAX_TOLD && told.add(String.valueOf(id))) {
            String other = used.source().equals(place.source()) ? "" : " of " + used.source();
            problems.add(
                place,
                "the id "
                    + Wording.printable(String.valueOf(id))
                    + " is already used on line "
                    + used.line()
                    + other);
          }
        });
  }
}
