package org.ghostgrid.oracle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Species;
import org.ghostgrid.oracle.Event.Kind;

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
  long step;
  long droppedRequests;
  long droppedLinks;

  private final List<History.Line> lines = new ArrayList<>();
  private List<Record> globals;

  private Interpreter(Scenario scenario, Consumer<Event> witness) {
    this.scenario = scenario;
    this.witness = witness;
    geometry = Geometry.of(scenario);
    model = new Declared(geometry, scenario.seed());
    scenario.model().define(model);
    lineage = scenario.given().stream().mapToLong(row -> GivenAgents.lineageOf(row.id())).sum();
    bodies = Founders.of(scenario, model);
    globals = model.globals.stream().<Record>map(DeclaredGlobal::first).toList();
  }

  public static History run(Scenario scenario) {
    return run(scenario, event -> {});
  }

  public static History run(Scenario scenario, Consumer<Event> witness) {
    return new Interpreter(scenario, witness).play();
  }

  private History play() {
    Weaver.wireAll(this);
    recount();
    for (int number = 0; number < model.setups.size(); number++) {
      playIfDue(
          model.setups.get(number).takeCensus(), number, HashKeys.setup(scenario.seed(), number));
    }
    endStep();
    for (step = 1; step <= scenario.steps() && !isStopped(); step++) {
      int number = 0;
      if (model.hasMessages) {
        bodies =
            new StageRun(this, number, HashKeys.stage(scenario.seed(), step, number++)).deliver();
        recount();
      }
      for (DeclaredStage stage : model.stages) {
        playIfDue(stage, number, HashKeys.stage(scenario.seed(), step, number++));
      }
      endStep();
    }
    return new History(
        lines,
        agents(),
        layers(),
        model.webs.stream().collect(Collectors.toMap(Web::name, Web::rows)),
        new History.Dropped(droppedRequests, mail.dropped(), droppedLinks),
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

        layers
            .computeIfAbsent(cell.breed.name(), name -> new ArrayList<>())
            .add(History.cell(cell.state));
      }
    }
    return layers;
  }

  Stream<Body> all(Species<?> species) {
    return bodies.stream().filter(body -> body.breed == species);
  }

  Optional<Body> find(Species<?> species, long id) {
    return all(species).filter(body -> body.id == id).findFirst();
  }

  private void playIfDue(DeclaredStage stage, int number, long key) {
    boolean isDue = stage.periods.stream().allMatch(period -> (step - 1) % period == 0);
    if (isDue && stage.takesCensus) {
      witness.accept(Event.of(step == 0 ? Kind.SETUP : Kind.CENSUS_WITHIN_STEP, Stream.of()));
      census = Headcount.take(Math.max(0, step - 1), model, bodies, globals);
    }
    if (isDue && stage.conditions.stream().allMatch(condition -> condition.test(census))) {
      bodies = new StageRun(this, number, key).play(stage);
      recount();
    } else {
      witness.accept(Event.of(Kind.SKIPPED_STAGE, Stream.of()));
    }
  }

  private void recount() {
    model.counted.forEach(
        (layer, times) -> {
          Map<Long, Integer> counts =
              bodies.stream()
                  .collect(
                      Collectors.groupingBy(
                          body -> layer.grid().idOf(layer.index(), body),
                          Collectors.summingInt(times)));
          bodies.replaceAll(
              body ->
                  body.breed == layer
                      ? new Body(
                          layer, body.id, body.x, body.y, 0, new IntCell(counts.get(body.id)))
                      : body);
        });
  }

  private void endStep() {
    census = Headcount.take(step, model, bodies, globals);
    model.totals.forEach(Total::endStep);
    model.globals.forEach(global -> global.advance(census, scenario.seed()));
    globals = census.globals();
    List<String> tables = new ArrayList<>();
    model.logbooks.forEach(logbook -> tables.addAll(logbook.close()));
    model.histograms.forEach(histogram -> tables.add(histogram.apply(census)));
    List<Double> observed = model.observations.stream().map(measure -> measure.in(census)).toList();
    lines.add(new History.Line(step, census.counts(), observed, tables));
  }

  private boolean isStopped() {
    return model.stops.stream().anyMatch(stop -> stop.test(census));
  }
}
