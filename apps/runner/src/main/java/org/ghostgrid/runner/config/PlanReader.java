package org.ghostgrid.runner.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.ghostgrid.core.plan.BadParameters;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.Plan.Parameter;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Location;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Problems;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.config.ModelCatalog.NamedModel;

/** Reads the model and its parameters, and has the model define itself. */
public final class PlanReader {
  /** A world to define a model in when only its names are wanted. */
  public static final Space ANY_WORLD = new Space(new Rect(0, 0, 1000, 1000), true, true);

  private final ConfigEntries entries;
  private final Problems problems;
  private final Map<String, ConfigEntry> given = new LinkedHashMap<>();
  private final Map<String, Double> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  PlanReader(ConfigEntries entries) {
    this.entries = entries;
    problems = entries.problems();
    entries.takeAll(
        "param\\.(.+)",
        (entry, key) -> {
          given.put(key.group(1), entry);
          entries.parse(entry, Numbers::finite).ifPresent(value -> values.put(key.group(1), value));
        });
  }

  Optional<NamedModel> model(ConfigSources sources) {
    Optional<ConfigEntry> entry = entries.take("model");
    if (sources.model() != null) {
      return Optional.of(sources.catalog().name(sources.model()));
    }
    if (entry.isEmpty() || entry.get().value().isEmpty()) {
      entries.refuseAt("model", "the model is missing; add a line such as: model = flocking");
      return Optional.empty();
    }
    try {
      return Optional.of(sources.catalog().find(entry.get().value()));
    } catch (BadInput e) {
      problems.add(entry.get().place(), e.getMessage());
      return Optional.empty();
    }
  }

  /** The model in any world, to learn what kind it is before the world is read. */
  Optional<Plan> preliminary(NamedModel model) {
    return quietly(model, ANY_WORLD, values).or(() -> withDefaults(model, ANY_WORLD));
  }

  /** After a problem, the plan may be a stand-in that is good only for checking names. */
  Optional<Plan> plan(NamedModel model, Optional<Space> world) {
    Space space = world.orElse(ANY_WORLD);
    Optional<Plan> plan;
    try {
      plan = Optional.of(Plan.of(model.instance(), space, values));
    } catch (BadParameters e) {
      for (String rule : e.problems()) {
        Optional<Location> place = placeOfParameterIn(rule);
        if (place.isPresent() || world.isPresent()) {
          problems.add(place.orElse(entries.placeOf("model")), "the model refuses this: " + rule);
        }
      }
      plan = withDefaults(model, space);
    } catch (RunFailure e) {
      // The model may have thrown because of the input, so the input is mended first.
      if (problems.count() == 0) {
        throw e;
      }
      plan = withDefaults(model, space);
    }
    plan.ifPresent(this::checkNames);
    return plan;
  }

  private static Optional<Plan> withDefaults(NamedModel model, Space space) {
    return quietly(model, space, Map.of());
  }

  private static Optional<Plan> quietly(NamedModel model, Space space, Map<String, Double> values) {
    try {
      return Optional.of(Plan.of(model.instance(), space, values));
    } catch (BadParameters | RunFailure e) {
      return Optional.empty();
    }
  }

  private Optional<Location> placeOfParameterIn(String rule) {
    List<String> words =
        Pattern.compile("[^\\p{L}\\p{N}_-]+").splitAsStream(Wording.lower(rule)).toList();
    return words.stream()
        .flatMap(word -> Optional.ofNullable(given.get(word)).stream())
        .map(ConfigEntry::place)
        .findFirst();
  }

  private void checkNames(Plan plan) {
    List<String> names = plan.parameters().stream().map(Parameter::name).toList();
    entries.suggest(names.stream().map(name -> "param." + name).toList());
    given.forEach(
        (name, entry) -> {
          if (names.stream().noneMatch(name::equalsIgnoreCase)) {
            problems.add(entry.place(), Wording.unknown("parameter", name, names));
          }
        });
  }
}
