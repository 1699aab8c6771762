package org.ghostgrid.runner.config;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.ghostgrid.core.plan.BadParameters;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Location;
import org.ghostgrid.formats.text.Problems;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.config.ModelCatalog.NamedModel;

/** Finds the model of a config in the line format, which names only species. */
final class ModelBySpecies {
  /** The format's classic example, whatever other models have these species. */
  private static final Set<String> CLASSIC_SPECIES = Set.of("wolf", "sheep", "grass");

  private static final String CLASSIC_MODEL = "prey-predator";

  private ModelBySpecies() {}

  /** Empty after a problem. */
  static Optional<String> find(
      Map<String, Location> species, ModelCatalog catalog, Location whole, Problems problems) {
    if (species.keySet().equals(CLASSIC_SPECIES)) {
      return Optional.of(CLASSIC_MODEL);
    }
    Map<String, List<String>> models = new TreeMap<>();
    catalog.registered().forEach(model -> models.put(model.name(), speciesOf(model)));
    List<String> fitting =
        models.entrySet().stream()
            .filter(model -> model.getValue().containsAll(species.keySet()))
            .map(Map.Entry::getKey)
            .toList();
    if (fitting.size() == 1) {
      return Optional.of(fitting.get(0));
    }
    List<String> known = models.values().stream().flatMap(List::stream).distinct().toList();
    String named = Wording.printable(String.join(", ", species.keySet()));
    if (species.isEmpty()) {
      problems.add(whole, "no species is named, to tell the model by; add --set model=NAME");
    } else if (!fitting.isEmpty()) {
      problems.add(
          whole,
          "several models have the species %s: %s; choose one, as in --set model=%s"
              .formatted(named, String.join(", ", fitting), fitting.get(0)));
    } else if (known.containsAll(species.keySet())) {
      problems.add(
          whole, "no one model has all of the species " + named + "; see: ghostgrid models");
    } else {
      species.forEach(
          (name, place) -> {
            if (!known.contains(name)) {
              problems.add(
                  place,
                  Wording.unknown("species", name, known)
                      + " (for a model of your own, add --set model=CLASS and --classpath)");
            }
          });
    }
    return Optional.empty();
  }

  /** None for a model that cannot be defined without its config, and so has to be named. */
  private static List<String> speciesOf(NamedModel model) {
    try {
      return Plan.of(model.instance(), PlanReader.ANY_WORLD, Map.of()).species().stream()
          .map(one -> Wording.lower(one.name()))
          .toList();
    } catch (BadParameters | RunFailure e) {
      return List.of();
    }
  }
}
