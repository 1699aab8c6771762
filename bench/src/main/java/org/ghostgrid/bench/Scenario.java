package org.ghostgrid.bench;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.ghostgrid.core.checkpoint.Checkpoints;
import org.ghostgrid.core.engine.RunSetup;
import org.ghostgrid.core.observe.OwnRows;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.policy.Policies;
import org.ghostgrid.core.report.AgentOutput;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.space.Tiling;
import org.ghostgrid.core.start.CellPlacing;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.core.start.InitialState;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.model.Model;
import org.ghostgrid.models.Flocking;
import org.ghostgrid.models.GridPredation;
import org.ghostgrid.models.PreyPredator;
import org.ghostgrid.models.Schelling;
import org.ghostgrid.policies.clock.StrongClock;
import org.ghostgrid.policies.distribution.BalanceSchedule;
import org.ghostgrid.policies.distribution.EnvironmentDistribution;
import org.ghostgrid.policies.writes.AgreedWrites;

/** A model with its default parameters, on a square torus at its usual density. */
public record Scenario(Plan plan, List<Population> populations) {
  public static final long SEED = 1;

  /** Takes the number of agents by the name of their species. */
  public static Scenario of(Model model, int side, Map<String, Integer> counts) {
    Space space = torus(side);
    Plan plan = Plan.of(model, space, Map.of());
    return new Scenario(
        plan,
        plan.species().stream()
            .map(
                kind ->
                    new Population(
                        kind.index(), counts.getOrDefault(kind.name(), 0), space.bounds()))
            .toList());
  }

  /** 400 birds per 150 × 150, with the side rounded to a multiple of the vision. */
  public static int flockSide(int birds) {
    return 15 * (int) Math.rint(10 * Math.sqrt(birds / 400.0));
  }

  static Scenario flocking(int birds) {
    return of(new Flocking(), flockSide(birds), Map.of("bird", birds));
  }

  /** In the proportions of {@code config/prey-predator.properties}. */
  static Scenario preyPredator(int agents) {
    double scale = agents / 34_300.0;
    Space space = torus(Math.rint(Math.sqrt(80_000 * scale)));
    return new Scenario(
        Plan.of(new PreyPredator(), space, Map.of()),
        List.of(
            new Population(0, Math.round(300 * scale), space.bounds()),
            new Population(1, Math.round(4_000 * scale), space.bounds()),
            new Population(2, Math.round(30_000 * scale), space.bounds())));
  }

  static Scenario gridPredation(int side, int sheep, int wolves) {
    Space space = torus(side);
    return new Scenario(
        Plan.of(new GridPredation(), space, Map.of()),
        List.of(
            new Population(0, sheep, space.bounds()), new Population(1, wolves, space.bounds())));
  }

  /** In a closed world. */
  static Scenario schelling(int side, int residents) {
    Space space = new Space(new Rect(0, 0, side, side), false, false);
    Map<String, Double> parameters =
        Map.of(
            "radius",
            (double) SchellingAgainstMason.RADIUS,
            "wanted",
            (double) SchellingAgainstMason.WANTED);
    Population all = new Population(0, residents, space.bounds());
    return new Scenario(
        Plan.of(new Schelling(), space, parameters),
        List.of(all.with(new CellPlacing(CellGrid.of(space, 1), all, space))));
  }

  private static Space torus(double side) {
    return new Space(new Rect(0, 0, side, side), true, true);
  }

  public RunSetup onOnePeer(long steps, int threads) {
    return onOnePeer(
        plan, new InitialState(GivenAgents.NONE, populations, Map.of()), SEED, steps, threads);
  }

  public static RunSetup onOnePeer(
      Plan plan, InitialState initial, long seed, long steps, int threads) {
    Tiling tiling = Tiling.automatic(plan.space(), 1);
    return new RunSetup(
        plan,
        seed,
        steps,
        initial,
        new Policies(
            StrongClock::new,
            context -> new EnvironmentDistribution(context, tiling, BalanceSchedule.every(0)),
            AgreedWrites::new),
        OptionalDouble.empty(),
        AgentOutput.FINAL,
        threads,
        Duration.ofHours(1),
        Checkpoints.NONE,
        OwnRows.Opener.NONE);
  }
}
