package org.ghostgrid.runner.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.start.GivenLayer;
import org.ghostgrid.runner.input.LayerFile;
import org.ghostgrid.runner.input.RasterInput;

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
            (name, entry) ->
                entries
                    .named(entry, "layer", name, plan.layers(), LayerPlan::name)
                    .ifPresent(
                        layer ->
                            maps.raster(entry)
                                .flatMap(raster -> open(entries, entry, raster, layer))
                                .ifPresent(file -> layers.put(layer.name(), file))));
    return Map.copyOf(layers);
  }

  private static Optional<LayerFile> open(
      ConfigEntries entries, ConfigEntry entry, RasterInput raster, LayerPlan<?> layer) {
    return InputFile.open(
        entries, entry, path -> new LayerFile(raster, layer, entries.problems().warningsOf(path)));
  }
}
