package org.ghostgrid.runner.config;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostgrid.core.inspect.Finding;
import org.ghostgrid.core.inspect.ModelInspector;
import org.ghostgrid.core.plan.BadParameters;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Location;
import org.ghostgrid.formats.text.Problems;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.config.ModelCatalog.NamedModel;

/** Reads the model, and has it define itself. */
public final class PlanReader {
  /** A world to define a model in when only its names are wanted. */
  public static final Space ANY_WORLD = new Space(new Rect(0, 0, 1000, 1000), true, true);

  private final ConfigEntries entries;
  private final Problems problems;
  private final ConfigInputs inputs;
  private final List<InputFile> source = new ArrayList<>();

  PlanReader(ConfigEntries entries, long seed, Supplier<MapReader> maps) {
    this.entries = entries;
    problems = entries.problems();
    inputs = new ConfigInputs(entries, seed, maps);
  }

  /** The model's source, if it was given as such, and its tables. */
  List<InputFile> files() {
    return Stream.concat(source.stream(), inputs.files().stream()).toList();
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
    if (ModelCatalog.isSource(entry.get().value())) {
      return InputFile.open(entries, entry.get(), file -> compile(file, sources.catalog()));
    }
    try {
      return Optional.of(sources.catalog().find(entry.get().value()));
    } catch (BadInput e) {
      problems.add(entry.get().place(), e.getMessage());
      return Optional.empty();
    }
  }

  private NamedModel compile(UnpackedFile file, ModelCatalog catalog) throws IOException {
    NamedModel model = catalog.compile(file.path());
    source.add(InputFile.of("model", file, model.name(), List.of()));
    return model;
  }

  /** Refuses a model whose code can make its runs differ. */
  void inspect(NamedModel model) {
    Problems faults = new Problems();
    for (Finding finding : ModelInspector.inspect(model.instance())) {
      faults.add(new Location(pathOf(finding.file()), finding.line()), finding.text());
    }
    if (faults.count() > 0) {
      throw RunFailure.input(
          faults.describe()
              + "\n"
              + "As a last resort, if you are sure that runs cannot differ, mark the method or"
              + " field @Reproducible(\"the reason\"), and test the model with: ghostgrid verify");
    }
  }

  /** A helper class from the classpath has a file of its own. */
  private String pathOf(String file) {
    return source.stream()
        .map(InputFile::path)
        .filter(path -> String.valueOf(path.getFileName()).equals(file))
        .map(Path::toString)
        .findFirst()
        .orElse(file);
  }

  /** Gives the model in a world that may not be the run's, to learn what kind it is. */
  Function<Space, Optional<Plan>> definerOf(Optional<NamedModel> model) {
    return space -> model.flatMap(found -> preliminary(found, space));
  }

  /** Whether the model that was named could not be found, compiled or defined. */
  boolean isBroken(Optional<NamedModel> model) {
    try {
      model.ifPresent(found -> define(found, ANY_WORLD));
      return model.isEmpty() && entries.has("model");
    } catch (BadParameters e) {
      return false;
    } catch (RunFailure e) {
      return true;
    }
  }

  private Plan define(NamedModel model, Space space) {
    IdentityHashes.assign(model.instance().getClass());
    return Plan.of(model.instance(), space, inputs);
  }

  private Optional<Plan> preliminary(NamedModel model, Space space) {
    try {
      return Optional.of(define(model, space));
    } catch (BadParameters | RunFailure e) {
      return withDefaults(model, space);
    }
  }

  /** After a problem, the plan may be a stand-in that is good only for checking names. */
  Optional<Plan> plan(NamedModel model, Optional<Space> world) {
    Space space = world.orElse(ANY_WORLD);
    Optional<Plan> plan;
    try {
      plan = Optional.of(define(model, space));
    } catch (BadParameters e) {
      refuse(e, world.isPresent());
      plan = withDefaults(model, space);
    } catch (RunFailure e) {
      // The model may have thrown because of the input, so the input is mended first.
      if (problems.count() == 0) {
        throw e;
      }
      plan = withDefaults(model, space);
    }
    plan.ifPresent(inputs::checkNames);
    return plan;
  }

  private void refuse(BadParameters refusal, boolean hasWorld) {
    for (String key : refusal.absentFiles()) {
      if (!entries.has(Pattern.quote(Wording.lower(key)))) {
        entries.refuseAt(
            "model", "the model reads a file that is not named; add a line: " + key + " = FILE");
      }
    }
    // What it makes of an empty table would only confuse.
    for (String rule : refusal.absentFiles().isEmpty() ? refusal.problems() : List.<String>of()) {
      Optional<Location> place = inputs.parameterIn(rule).map(ConfigEntry::place);
      if (place.isPresent() || hasWorld) {
        problems.add(place.orElse(entries.placeOf("model")), "the model refuses this: " + rule);
      }
    }
  }

  /** With no parameters or files, and so good only for its names. */
  private static Optional<Plan> withDefaults(NamedModel model, Space space) {
    try {
      return Optional.of(Plan.of(model.instance(), space, Map.of()));
    } catch (BadParameters e) {
      return e.absentFiles().isEmpty() ? Optional.empty() : e.declared();
    } catch (RunFailure e) {
      return Optional.empty();
    }
  }
}
