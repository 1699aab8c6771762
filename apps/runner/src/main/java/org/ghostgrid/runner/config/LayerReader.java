package org.ghostgrid.runner.config;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.start.GivenLayer;
import org.ghostgrid.formats.table.RecordFormat;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.input.LayerBands;
import org.ghostgrid.runner.input.LayerFile;
import org.ghostgrid.runner.input.LayerTable;
import org.ghostgrid.runner.input.RasterInput;
import org.jspecify.annotations.Nullable;

/** Checks the files that give layers their initial values. */
final class LayerReader {
  private LayerReader() {}

  /** By name. */
  static Map<String, GivenLayer> read(
      ConfigEntries entries, MapReader maps, Plan plan, RunSettings run) {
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
                          open(
                                  entries,
                                  maps,
                                  entry,
                                  layer,
                                  parts.length == 1 ? null : parts[1],
                                  run)
                              .ifPresent(
                                  file -> layers.merge(layer.name(), file, LayerReader::inTurn)));
            });
    return Map.copyOf(layers);
  }

  /** Keys come in order of their names, so a component's raster goes over the layer's table. */
  private static GivenLayer inTurn(GivenLayer under, GivenLayer over) {
    return new GivenLayer() {
      @Override
      public void forEachCell(Sink sink) {
        under.forEachCell(sink);
        over.forEachCell(sink);
      }

      @Override
      public Optional<GivenLayer> before(long step) {
        return Stream.of(under, over)
            .flatMap(one -> one.before(step).stream())
            .reduce(LayerReader::inTurn);
      }
    };
  }

  private static GivenLayer ofRaster(
      RasterInput raster, LayerPlan<?> layer, int component, RunSettings run) throws IOException {
    FileSettings settings = raster.file().settings();
    if (!settings.has(Setting.EVERY)) {
      return new LayerFile(raster, layer, component);
    }
    long every = Long.parseLong(settings.get(Setting.EVERY).orElseThrow());
    long count = raster.grid().bands() - raster.band() + 1L;
    if (run.modes().isLoose()) {
      throw new BadInput("a layer follows bands only under clock = strong");
    }
    if (run.steps() > count * every && !settings.has(Setting.AFTER)) {
      throw new BadInput(
          Wording.format(
              "its bands last for %,d of the %,d steps; to begin again after the last, %s, or to"
                  + " leave the layer alone, %s",
              count * every,
              run.steps(),
              settings.advice(Setting.AFTER, "repeat"),
              settings.advice(Setting.AFTER, "hold")));
    }
    List<LayerFile> bands = new ArrayList<>();
    for (int band = 0; band < Math.min(count, 1 + Math.max(0, run.steps() - 1) / every); band++) {
      try {
        bands.add(new LayerFile(raster.withBand(raster.band() + band), layer, component));
      } catch (BadInput e) {
        throw new BadInput(e.line(), "band " + (raster.band() + band) + ": " + e.getMessage());
      }
    }
    return new LayerBands(bands, every, settings.says(Setting.AFTER, "repeat"));
  }

  private static Optional<GivenLayer> open(
      ConfigEntries entries,
      MapReader maps,
      ConfigEntry entry,
      LayerPlan<?> layer,
      @Nullable String component,
      RunSettings run) {
    if (maps.isLayerTable(entry)) {
      if (component != null) {
        entries.refuse(
            entry, "one component takes a raster; give a table as layer." + layer.name() + ".file");
        return Optional.empty();
      }
      return InputFile.open(
          entries,
          entry,
          file -> new LayerTable(file, layer, entries.problems().warningsOf(file.path())));
    }
    return maps.raster(entry)
        .flatMap(
            raster ->
                componentOf(entries, entry, layer, component)
                    .flatMap(
                        index ->
                            InputFile.open(
                                entries, entry, unused -> ofRaster(raster, layer, index, run))));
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
