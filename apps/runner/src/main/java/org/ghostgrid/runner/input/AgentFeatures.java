package org.ghostgrid.runner.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.graph.GraphCells;
import org.ghostgrid.formats.map.VectorMap;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Problems;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** A map whose features become agents, each at its point, or at one within its shape. */
public final class AgentFeatures implements AgentSource {
  private record Named(AgentRow row, @Nullable String name) {}

  private final UnpackedFile file;
  private final Path path;
  private final VectorMap map;
  private final Conversion toWorld;
  private final Plan plan;
  private final @Nullable SpeciesPlan<?> only;
  private final Map<SpeciesPlan<?>, GivenStates> states = new LinkedHashMap<>();

  /** Made by the first scan, which comes before any peer starts. */
  private @Nullable List<Named> rows;

  /** The species is null if an attribute names each feature's. */
  public AgentFeatures(
      UnpackedFile file,
      VectorMap map,
      Conversion toWorld,
      Plan plan,
      @Nullable SpeciesPlan<?> species) {
    this.file = file;
    path = file.path();
    this.map = map;
    this.toWorld = toWorld;
    this.plan = plan;
    only = species == null && plan.species().size() == 1 ? plan.species().get(0) : species;
  }

  @Override
  public Path path() {
    return path;
  }

  @Override
  public boolean isUnchanged() {
    return true;
  }

  @Override
  public void scan(Problems problems, Sink sink) {
    if (rows == null) {
      rows = read(problems);
    }
    rows.forEach(one -> sink.accept(one.row, one.name, 0));
  }

  private List<Named> read(Problems problems) {
    List<Named> made = new ArrayList<>();
    RowFaults faults = new RowFaults(path, problems, "feature");
    int speciesColumn = map.column("species");
    int idColumn = map.idColumn();
    int empty = 0;
    for (int k = 0; k < map.features().size(); k++) {
      VectorMap.Feature feature = map.features().get(k);
      try {
        if (feature.shape().isEmpty()) {
          empty++;
        } else {
          String id = feature.value(idColumn);
          made.add(
              new Named(
                  agent(feature, only == null ? speciesNamed(feature.value(speciesColumn)) : only),
                  id == null || id.isEmpty() ? null : GraphCells.canonical(id)));
        }
      } catch (BadInput e) {
        faults.add(0, "feature " + (k + 1) + ": ", e.getMessage());
      }
    }
    faults.finish();
    if (empty > 0) {
      problems
          .warningsOf(path)
          .add(0, "no agent is made of " + Wording.count(empty, "feature") + " with no shape");
    }
    states.values().forEach(one -> one.notes().forEach(problems::note));
    return made;
  }

  private SpeciesPlan<?> speciesNamed(@Nullable String name) {
    if (name == null) {
      throw new BadInput("it has no attribute species; name the map as agents.SPECIES.file");
    }
    List<String> names = plan.species().stream().map(SpeciesPlan::name).toList();
    return plan.species().stream()
        .filter(one -> one.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> new BadInput(Wording.unknown("species", name, names)));
  }

  private AgentRow agent(VectorMap.Feature feature, SpeciesPlan<?> species) {
    Coordinate at = toWorld.apply(feature.shape().getInteriorPoint()).getCoordinate();
    AgentSource.checkPlace(plan.space(), at.x, at.y);
    GivenStates given =
        states.computeIfAbsent(species, unused -> new GivenStates(file, species, map.attributes()));
    return new AgentRow(
        species.index(), AgentRowReader.NO_ID, at.x, at.y, 0, given.of(feature::value));
  }
}
