package org.ghostgrid.runner.config;

import java.util.List;
import java.util.stream.Stream;
import org.ghostgrid.core.start.Population;

/**
 * The agents to scatter. Their order decides ids and positions, so it follows from what they are,
 * and not from the order of lines or from the peers.
 *
 * @param worldWide by species
 * @param regional by rectangle, then species
 */
public record Populations(List<Population> worldWide, List<Population> regional) {
  public List<Population> all() {
    return Stream.concat(worldWide.stream(), regional.stream()).toList();
  }

  long total() {
    return all().stream().mapToLong(Population::count).sum();
  }
}
