package org.ghostgrid.runner.config;

import java.util.List;
import java.util.Map;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.core.start.GivenLayer;

/**
 * What a run starts from besides its populations, and the keys that give it again.
 *
 * @param mapKeys {@code world.coordinates}, and the shapes that are written in place
 */
public record Inputs(
    GivenAgents agents,
    Map<String, GivenLayer> layers,
    List<InputFile> files,
    Map<String, String> mapKeys) {}
