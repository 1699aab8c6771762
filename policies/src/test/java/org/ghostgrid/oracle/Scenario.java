package org.ghostgrid.oracle;

import java.util.List;
import java.util.Map;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.space.Shape;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.core.start.GivenLayer;
import org.ghostgrid.core.start.InitialState;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.model.Model;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * All that decides a run's result. Peers, slices and threads are no part of it.
 *
 * @param obstacles those of the space, as they were before the engine saw them
 */
public record Scenario(
    Model model,
    Space space,
    long seed,
    long steps,
    List<AgentRow> given,
    List<Population> populations,
    Map<String, GivenLayer> layers,
    List<Geometry> obstacles) {

  /** One step, from agents that are placed one by one. */
  public static Scenario of(Model model, Space space, AgentRow... given) {
    return new Scenario(model, space, 1, 1, List.of(given), List.of(), Map.of(), List.of());
  }

  public Scenario withModel(Model other) {
    return new Scenario(other, space, seed, steps, given, populations, layers, obstacles);
  }

  public Scenario withSeed(long other) {
    return new Scenario(model, space, other, steps, given, populations, layers, obstacles);
  }

  public Scenario withSteps(long other) {
    return new Scenario(model, space, seed, other, given, populations, layers, obstacles);
  }

  public Scenario with(Population... others) {
    return new Scenario(model, space, seed, steps, given, List.of(others), layers, obstacles);
  }

  public Scenario withLayers(Map<String, GivenLayer> others) {
    return new Scenario(model, space, seed, steps, given, populations, others, obstacles);
  }

  public Scenario withObstacles(List<Geometry> parts) {
    Space walled =
        parts.isEmpty()
            ? space
            : space.withObstacles(new Shape(new GeometryFactory().buildGeometry(parts)));
    return new Scenario(model, walled, seed, steps, given, populations, layers, parts);
  }

  public InitialState initial() {
    return new InitialState(GivenAgents.of(given), populations, layers);
  }
}
