package org.ghostgrid.runner.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.CellPlacing;
import org.ghostgrid.core.start.DensityPlacing;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Location;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.input.ConvertedDensity;
import org.ghostgrid.runner.input.DensityFile;
import org.ghostgrid.runner.input.RasterInput;

/** Finds the populations that do not start uniformly: those with a density, or one to a cell. */
final class PlacingReader {
  private final ConfigEntries entries;

  private final MapReader maps;

  /** By species that starts one to a cell, the cells of its given agents. */
  private final Map<Integer, CellPlacing.Taken> taken = new HashMap<>();

  PlacingReader(ConfigEntries entries, MapReader maps) {
    this.entries = entries;
    this.maps = maps;
  }

  /**
   * Takes an agent of {@code agents.file}. Sharing is no error, since a run's own output may show
   * it.
   */
  void noteGiven(AgentRow row, Plan plan, Location place) {
    SpeciesPlan<?> species = plan.species().get(row.species());
    CellGrid cells = species.startingCells();
    if (cells != null
        && !takenBy(species, cells).add(row.x(), row.y())
        && claimsCells(species, plan)) {
      entries
          .problems()
          .add(
              place,
              "this %s shares its cell with an earlier one, but the model keeps each in a cell of its own; move or remove one"
                  .formatted(species.name()));
    }
  }

  /** Other models only start so, and their output, with any sharing, can be fed back. */
  private static boolean claimsCells(SpeciesPlan<?> species, Plan plan) {
    return plan.stages().stream()
        .flatMap(stage -> stage.interactions().stream())
        .anyMatch(
            kind ->
                kind.target() instanceof LayerPlan<?> layer
                    && layer.counted() != null
                    && layer.counted().species().equals(species));
  }

  private CellPlacing.Taken takenBy(SpeciesPlan<?> species, CellGrid cells) {
    return taken.computeIfAbsent(species.index(), unused -> new CellPlacing.Taken(cells));
  }

  Populations place(Populations populations, Plan plan) {
    List<String> names = plan.species().stream().map(SpeciesPlan::name).toList();
    entries.suggest(names.stream().map(name -> "population." + name + ".density").toList());
    Map<String, ConfigEntry> densities = maps.entries(GeoInput.Role.DENSITY);
    densities.forEach((name, entry) -> entries.named(entry, "species", name, names, one -> one));
    Populations placed = populations;
    for (SpeciesPlan<?> species : plan.species()) {
      ConfigEntry density = densities.get(Wording.lower(species.name()));
      CellGrid cells = species.startingCells();
      if (cells != null && density != null) {
        entries.refuse(
            density,
            "the model starts each "
                + species.name()
                + " in a cell of its own, so it takes no density");
      } else if (cells != null) {
        checkApart(species, populations.all());
        placed =
            placed.changing(species.index(), one -> inCells(one, species, cells, plan.space()));
      } else if (density != null) {
        placed = byDensity(placed, species, density, plan.space());
      }
    }
    return placed;
  }

  private void checkApart(SpeciesPlan<?> species, List<Population> all) {
    List<Rect> regions =
        all.stream()
            .filter(one -> one.species() == species.index())
            .map(Population::region)
            .toList();
    boolean overlap = false;
    for (int k = 0; k < regions.size(); k++) {
      Rect region = regions.get(k);
      overlap |=
          regions.subList(0, k).stream().anyMatch(other -> !other.intersection(region).isEmpty());
    }
    if (overlap) {
      entries.refuseAt(
          "population." + Wording.lower(species.name()),
          "the model starts each %s in a cell of its own, so its populations must not overlap"
              .formatted(species.name()));
    }
  }

  private Population inCells(
      Population population, SpeciesPlan<?> species, CellGrid cells, Space space) {
    String key = "population." + Wording.lower(species.name());
    try {
      CellPlacing placing = new CellPlacing(takenBy(species, cells), population, space);
      if (placing.cells() >= population.count()) {
        return population.with(placing);
      }
      entries.refuseAt(
          key,
          Wording.format(
              "the model starts each %s in a cell of its own, but %s has only %s for %,d",
              species.name(),
              ConfigValues.print(population.region()),
              Wording.count(placing.cells(), "open cell"),
              population.count()));
    } catch (IllegalArgumentException e) {
      entries.refuseAt(key, String.valueOf(e.getMessage()));
    }
    return population;
  }

  private Populations byDensity(
      Populations populations, SpeciesPlan<?> species, ConfigEntry entry, Space space) {
    if (populations.count(species.index()) == 0) {
      entries.warnAt(
          entry.key(),
          entry.key() + " places nobody, since there is no population." + species.name());
    }
    return maps.raster(entry)
        .flatMap(
            file ->
                InputFile.open(
                    entries,
                    entry,
                    unused -> {
                      DensityPlacing.Raster raster = DensityFile.read(file, space.bounds());
                      return populations.changing(
                          species.index(), one -> weighted(one, file, raster, space));
                    }))
        .orElse(populations);
  }

  private static Population weighted(
      Population population, RasterInput file, DensityPlacing.Raster raster, Space space) {
    Population.Placing placing =
        file.toWorld().isNone()
            ? new DensityPlacing(raster, population, space)
            : new ConvertedDensity(raster, file.toWorld(), population, space);
    if (!placing.hasRoom()) {
      throw new BadInput(
          0,
          "%s, and has no weight above 0 on open ground in %s"
              .formatted(file.describe(), ConfigValues.print(population.region())));
    }
    return population.with(placing);
  }
}
