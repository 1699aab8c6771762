package org.ghostgrid.runner.config;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.start.GivenLayer;
import org.ghostgrid.formats.text.Sha256;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.input.LayerFile;

/** Reads the keys that give layers their initial values. */
final class LayerReader {
  private final ConfigEntries entries;
  private final Map<String, GivenLayer> layers = new HashMap<>();
  private final List<InputFile> files = new ArrayList<>();

  /** Without a plan, there is nothing to check the files against. */
  LayerReader(ConfigEntries entries, Optional<Plan> plan) {
    this.entries = entries;
    entries.takeAll(
        "layer\\.(.+)\\.file",
        (entry, key) -> plan.ifPresent(defined -> read(entry, key.group(1), defined)));
    plan.ifPresent(
        defined -> entries.suggest(defined.layers().stream().map(LayerReader::key).toList()));
  }

  /** By name. */
  Map<String, GivenLayer> layers() {
    return Map.copyOf(layers);
  }

  List<InputFile> files() {
    return files.stream().sorted(Comparator.comparing(InputFile::key)).toList();
  }

  private void read(ConfigEntry entry, String name, Plan plan) {
    for (LayerPlan<?> layer : plan.layers()) {
      if (layer.name().equalsIgnoreCase(name)) {
        InputFile.open(entries, entry, path -> open(path, layer)).ifPresent(files::add);
        return;
      }
    }
    List<String> names = plan.layers().stream().map(LayerPlan::name).toList();
    entries.refuseAt(entry.key(), Wording.unknown("layer", name, names));
  }

  private InputFile open(Path path, LayerPlan<?> layer) throws IOException {
    layers.put(layer.name(), new LayerFile(path, layer, entries.problems().warningsOf(path)));
    return new InputFile(
        key(layer), path, Sha256.of(path), "initial-layer-" + layer.name() + ".asc");
  }

  private static String key(LayerPlan<?> layer) {
    return "layer." + layer.name() + ".file";
  }
}
