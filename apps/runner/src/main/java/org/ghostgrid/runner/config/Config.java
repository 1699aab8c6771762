package org.ghostgrid.runner.config;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.start.InitialState;
import org.ghostgrid.runner.config.ModelCatalog.NamedModel;

/**
 * A run that has passed every check, with its defaults filled in.
 *
 * @param ghostDepth empty for the longest sight
 * @param classpath the jars and folders that the model was looked for in
 * @param notes what was done to the input, such as a projection
 */
public record Config(
    NamedModel model,
    Plan plan,
    RunSettings settings,
    TableSettings tables,
    PeerLayout layout,
    Populations populations,
    Inputs inputs,
    OptionalDouble ghostDepth,
    List<Path> classpath,
    MemoryEstimate memory,
    List<String> notes,
    List<String> warnings) {
  public InitialState initial() {
    return inputs.initial(populations);
  }
}
