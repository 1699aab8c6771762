package org.ghostgrid.oracle;

import java.util.List;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.model.Model;

/** All that decides a run's result. Peers, slices and threads are no part of it. */
public record Scenario(
    Model model,
    Space space,
    long seed,
    long steps,
    List<AgentRow> given,
    List<Population> populations) {

  /** One step, from agents that are placed one by one. */
  public static Scenario of(Model model, Space space, AgentRow... given) {
    return new Scenario(model, space, 1, 1, List.of(given), List.of());
  }

  public Scenario withSeed(long other) {
    return new Scenario(model, space, other, steps, given, populations);
  }

  public Scenario withSteps(long other) {
    return new Scenario(model, space, seed, other, given, populations);
  }

  public Scenario with(Population... others) {
    return new Scenario(model, space, seed, steps, given, List.of(others));
  }
}
