package org.ghostgrid.oracle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.RealCell;

/** Runs a scenario with one list of agents, on one thread, in the plainest way. */
public final class Interpreter {
  final Scenario scenario;
  final Consumer<Event> witness;
  final Geometry geometry;
  final Declared model;
  final long lineage;
  final Mailbag mail = new Mailbag(this);
  List<Body> bodies;
  Headcount census;

  private final List<History.Line> lines = new ArrayList<>();

  private Interpreter(Scenario scenario, Consumer<Event> witness) {
    this.scenario = scenario;
    this.witness = witness;
    geometry = Geometry.of(scenario);
    model = new Declared(geometry);
    scenario.model().define(model);
    lineage = scenario.given().stream().mapToLong(row -> GivenAgents.lineageOf(row.id())).sum();
    bodies = Founders.of(scenario, model);
  }

  public static History run(Scenario scenario) {
    return run(scenario, event -> {});
  }

  public static History run(Scenario scenario, Consumer<Event> witness) {
    return new Interpreter(scenario, witness).play();
  }

  private History play() {
    Weaver.wireAll(this);
    takeCensus(0);
    for (long step = 1; step <= scenario.steps() && !isStopped(); step++) {
      int number = 0;
      if (model.hasMessages) {
        bodies = new StageRun(this, HashKeys.stage(scenario.seed(), step, number++)).deliver();
      }
      for (DeclaredStage stage : model.stages) {
        bodies = new StageRun(this, HashKeys.stage(scenario.seed(), step, number++)).play(stage);
      }
      takeCensus(step);
    }
    return new History(
        lines,
        agents(),
        layers(),
        model.webs.stream().collect(Collectors.toMap(Web::name, Web::rows)),
        mail.dropped(),
        mail.undelivered());
  }

  private List<AgentRow> agents() {
    return bodies.stream()
        .filter(body -> !body.breed.isLayer())
        .map(body -> new AgentRow(body.breed.index(), body.id, body.x, body.y, body.z, body.state))
        .sorted(Comparator.comparingInt(AgentRow::species).thenComparingLong(AgentRow::id))
        .toList();
  }

  private Map<String, List<Double>> layers() {
    Map<String, List<Double>> layers = new TreeMap<>();
    for (Body cell : bodies) {
      if (cell.breed.isLayer()) {
        double value =
            cell.state instanceof IntCell whole ? whole.value() : ((RealCell) cell.state).value();
        layers.computeIfAbsent(cell.breed.name(), name -> new ArrayList<>()).add(value);
      }
    }
    return layers;
  }

  private void takeCensus(long step) {
    census = Headcount.take(step, model, bodies);
    List<Double> observed = model.observations.stream().map(measure -> measure.in(census)).toList();
    lines.add(new History.Line(step, census.counts(), observed));
  }

  private boolean isStopped() {
    return model.stops.stream().anyMatch(stop -> stop.test(census));
  }
}
