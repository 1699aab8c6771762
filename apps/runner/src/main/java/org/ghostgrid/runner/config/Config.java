package org.ghostgrid.runner.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.runner.agents.AgentsFile;

/**
 * A run that has passed every check, with its defaults filled in.
 *
 * @param ghostDepth empty for the longest sight
 * @param classpath the jars and folders that the model was looked for in
 */
public record Config(
    NamedModel model,
    Plan plan,
    Settings settings,
    Layout layout,
    Populations populations,
    Optional<AgentsFile> agentsFile,
    OptionalDouble ghostDepth,
    List<Path> classpath,
    MemoryEstimate memory,
    List<String> warnings) {}
