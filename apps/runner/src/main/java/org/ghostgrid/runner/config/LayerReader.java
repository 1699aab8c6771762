package org.ghostgrid.runner.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.start.GivenLayer;
import org.ghostgrid.formats.table.RecordFormat;
import org.ghostgrid.runner.input.LayerFile;
import org.ghostgrid.runner.input.LayerTable;
import org.jspecify.annotations.Nullable;

/** Checks the files that give layers their initial values. */
final class LayerReader {
  private LayerReader() {}

  /** By name. */
  static Map<String, GivenLayer> read(ConfigEntries entries, MapReader maps, Plan plan) {
    List<String> names = plan.layers().stream().map(LayerPlan::name).toList();
    entries.suggest(names.stream().map(name -> "layer." + name + ".file").toList());
    Map<String, GivenLayer> layers = new HashMap<>();
    maps.entries(GeoInput.Role.LAYER)
        .forEach(
            (name, entry) -> {
              String[] parts = name.split("\\.", 2);
              entries
                  .named(entry, "layer", parts[0], plan.layers(), LayerPlan::name)
                  .ifPresent(
                      layer ->
                          open(entries, maps, entry, layer, parts.length == 1 ? null : parts[1])
                              .ifPresent(
                                  file -> layers.merge(layer.name(), file, LayerReader::inTurn)));
            });
    return Map.copyOf(layers);
  }

  /** Keys come in order of their names, so a component's raster goes over the layer's table. */
  private static GivenLayer inTurn(GivenLayer under, GivenLayer over) {
    return sink -> {
      under.forEachCell(sink);
      over.forEachCell(sink);
    };
  }

  private static Optional<GivenLayer> open(
      ConfigEntries entries,
      MapReader maps,
      ConfigEntry entry,
      LayerPlan<?> layer,
      @Nullable String component) {
    if (maps.isLayerTable(entry)) {
      if (component != null) {
        entries.refuse(
            entry, "one component takes a raster; give a table as layer." + layer.name() + ".file");
        return Optional.empty();
      }
      return InputFile.open(
          entries, entry, path -> new LayerTable(path, layer, entries.problems().warningsOf(path)));
    }
    return maps.raster(entry)
        .flatMap(
            raster ->
                componentOf(entries, entry, layer, component)
                    .flatMap(
                        index ->
                            InputFile.open(
                                entries,
                                entry,
                                path ->
                                    new LayerFile(
                                        raster,
                                        layer,
                                        index,
                                        entries.problems().warningsOf(path)))));
  }

  /** The one that a raster is to fill; empty after a problem. */
  private static Optional<Integer> componentOf(
      ConfigEntries entries, ConfigEntry entry, LayerPlan<?> layer, @Nullable String name) {
    List<RecordFormat.Component> all = new RecordFormat(layer.stateType()).components();
    if (name == null && layer.isNumeric()) {
      return Optional.of(0);
    }
    if (name == null) {
      entries.refuse(
          entry,
          "the cells of %s are records, so give it a CSV table, or a raster for one component as layer.%1$s.COMPONENT.file"
              .formatted(layer.name()));
      return Optional.empty();
    }
    Optional<RecordFormat.Component> found =
        entries.named(entry, "component", name, all, RecordFormat.Component::name);
    if (found.isPresent() && !LayerFile.fills(found.get())) {
      entries.refuse(
          entry,
          "a raster fills only a number or a boolean; give %s in a table, as layer.%s.file"
              .formatted(found.get().name(), layer.name()));
      return Optional.empty();
    }
    return found.map(all::indexOf);
  }
}
