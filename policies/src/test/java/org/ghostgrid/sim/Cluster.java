package org.ghostgrid.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.ghostgrid.core.engine.Peer;
import org.ghostgrid.core.engine.RunSetup;
import org.ghostgrid.core.observe.OwnRows;
import org.ghostgrid.core.plan.EventsPlan;
import org.ghostgrid.core.plan.HistogramPlan;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.ModelInputs;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.policy.Policies;
import org.ghostgrid.core.policy.TurnSizes;
import org.ghostgrid.core.policy.WritePolicy;
import org.ghostgrid.core.report.AgentOutput;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.LayerRow;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.core.report.Recorder.LinkRow;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.space.Tiling;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.oracle.History;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.policies.clock.StrongClock;
import org.ghostgrid.policies.distribution.BalanceSchedule;
import org.ghostgrid.policies.distribution.EnvironmentDistribution;
import org.ghostgrid.policies.writes.AgreedWrites;

/** Runs scenarios on the engine, with a peer per slice, over a simulated {@link Network}. */
public record Cluster(
    Tiling tiling,
    Policies policies,
    int threads,
    Schedule schedule,
    Duration stepTimeout,
    OptionalDouble ghostDepth) {

  /** The strong clock and environment distribution, with one thread each on a calm network. */
  public static Cluster of(Tiling tiling) {
    Policies policies =
        new Policies(
            StrongClock::new,
            context -> new EnvironmentDistribution(context, tiling, BalanceSchedule.every(0)),
            AgreedWrites::new);
    return new Cluster(
        tiling, policies, 1, Schedule.CALM, Duration.ofMinutes(10), OptionalDouble.empty());
  }

  public static Cluster of(Space space, int peers) {
    return of(Tiling.automatic(space, peers));
  }

  /** It keeps its sizes for turns. */
  public Cluster withPolicies(Policies other) {
    return new Cluster(
        tiling, other.with(policies.turnSizes()), threads, schedule, stepTimeout, ghostDepth);
  }

  public Cluster withTurnSizes(TurnSizes sizes) {
    return new Cluster(tiling, policies.with(sizes), threads, schedule, stepTimeout, ghostDepth);
  }

  public Cluster withThreads(int other) {
    return new Cluster(tiling, policies, other, schedule, stepTimeout, ghostDepth);
  }

  public Cluster withSchedule(Schedule other) {
    return new Cluster(tiling, policies, threads, other, stepTimeout, ghostDepth);
  }

  /** This one is in real time, which also passes for a peer while another holds the baton. */
  public Cluster withStepTimeout(Duration other) {
    return new Cluster(tiling, policies, threads, schedule, other, ghostDepth);
  }

  public Cluster withGhostDepth(double depth) {
    return new Cluster(tiling, policies, threads, schedule, stepTimeout, OptionalDouble.of(depth));
  }

  public Cluster withWrites(Function<PeerContext, WritePolicy> writes) {
    return withPolicies(new Policies(policies.clock(), policies.distribution(), writes));
  }

  public int peers() {
    return tiling.slices().size();
  }

  /** Runs to the end, and asserts that every peer got there with the same outcome. */
  public Run run(Scenario scenario) {
    return run(scenario, new Drawer(0, Optional.empty()));
  }

  /** The same, with checkpoints. */
  public Run run(Scenario scenario, Drawer drawer) {
    Notebook notebook =
        new Notebook(
            new ArrayList<>(),
            new TreeMap<>(),
            new ArrayList<>(),
            new TreeMap<>(),
            new TreeMap<>());
    Network.Ending<Outcome> ending = attempt(scenario, notebook, drawer, OwnRows.Opener.NONE);
    for (RunFailure failure : ending.failures().values()) {
      throw new AssertionError(
          failure.getMessage() + "\nwith seed " + scenario.seed() + " on " + this, failure);
    }
    Outcome outcome = ending.results().get(0);
    assertThat(ending.results().values()).as("outcomes on %s", this).containsOnly(outcome);
    return new Run(
        outcome,
        notebook.reports(),
        notebook.tables(),
        notebook.agents(),
        notebook.layers(),
        notebook.links(),
        ending.traffic());
  }

  /** Asserts that every peer fails, and returns their failures. */
  public List<RunFailure> failures(Scenario scenario) {
    Network.Ending<Outcome> ending = attempt(scenario, report -> {});
    assertThat(ending.results()).as("peers that did not fail on %s", this).isEmpty();
    return List.copyOf(ending.failures().values());
  }

  /** Runs, and leaves it to the caller to judge how each peer ended. */
  public Network.Ending<Outcome> attempt(Scenario scenario, Recorder recorder) {
    return attempt(scenario, recorder, new Drawer(0, Optional.empty()), OwnRows.Opener.NONE);
  }

  public Network.Ending<Outcome> attempt(
      Scenario scenario, Recorder recorder, Drawer drawer, OwnRows.Opener ownRows) {
    Plan plan =
        Plan.of(scenario.model(), scenario.space(), ModelInputs.of(Map.of(), scenario.seed()));
    IntFunction<RunSetup> setup =
        peer ->
            new RunSetup(
                plan,
                scenario.seed(),
                scenario.steps(),
                scenario.initial(),
                policies,
                ghostDepth,
                AgentOutput.FINAL,
                threads,
                stepTimeout,
                drawer.of(peer),
                ownRows);
    return Network.run(
        peers(),
        schedule,
        transport -> Peer.run(setup.apply(transport.self()), transport, recorder));
  }

  @Override
  public String toString() {
    return "slices "
        + tiling.slices()
        + " with "
        + threads
        + " threads and "
        + policies.turnSizes()
        + " under "
        + schedule;
  }

  private record Notebook(
      List<StepReport> reports,
      Map<Long, List<String>> tables,
      List<AgentRow> agents,
      Map<String, List<Double>> layers,
      Map<String, List<LinkRow>> links)
      implements Recorder {
    @Override
    public void events(long step, EventsPlan<?> table, Iterator<EventRow> rows) {
      rows.forEachRemaining(
          row -> tableOf(step).add(History.event(table.name(), row.id(), row.event())));
    }

    @Override
    public void histogram(long step, HistogramPlan histogram, long[] counts) {
      tableOf(step).add(History.histogram(histogram.name(), counts));
    }

    private List<String> tableOf(long step) {
      return tables.computeIfAbsent(step, unused -> new ArrayList<>());
    }

    @Override
    public void links(long step, boolean last, NetworkPlan<?, ?> network, Iterator<LinkRow> rows) {
      rows.forEachRemaining(links.computeIfAbsent(network.name(), name -> new ArrayList<>())::add);
    }

    @Override
    public void step(StepReport report) {
      reports.add(report);
    }

    @Override
    public void agents(long step, boolean last, Iterator<AgentRow> rows) {
      rows.forEachRemaining(agents::add);
    }

    @Override
    public void layer(long step, boolean last, LayerPlan<?> layer, Iterator<LayerRow> rows) {
      List<Double> cells = new ArrayList<>();
      rows.forEachRemaining(
          row -> cells.addAll(0, row.cells().map(cell -> History.cell(cell.state())).toList()));
      layers.put(layer.name(), cells);
    }
  }
}
