package org.ghostgrid.oracle;

import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.oracle.Event.Kind;

/** A stage of turns as one loop. A body's next position and its state are the live ones. */
final class TurnRun {
  final StageRun stage;
  final Interpreter run;
  final Geometry world;
  final DeclaredTurns turns;
  final Raster cells;

  // The turn under way.
  Body taker;
  KeyedDice dice;
  private long key;
  private int births;
  private double startX;
  private double startY;
  private double startZ;

  private final Map<Long, Body> cellsById = new HashMap<>();

  /** By pool or species, those that have been drawn from. */
  private final Map<Object, LiveRoster> rosters = new IdentityHashMap<>();

  TurnRun(StageRun stage, DeclaredTurns turns) {
    this.stage = stage;
    this.turns = turns;
    run = stage.run;
    world = run.geometry;
    cells =
        Stream.concat(run.model.layers.stream().map(Breed::grid), run.model.startingGrids.stream())
            .reduce(
                (finest, next) ->
                    (long) next.columns() * next.rows() > (long) finest.columns() * finest.rows()
                        ? next
                        : finest)
            .orElse(Raster.of(world, 1));
    run.bodies.stream()
        .filter(body -> body.breed.isLayer())
        .forEach(cell -> cellsById.put(cell.id, cell));
  }

  void play() {
    long moment = HashKeys.moment(stage.key, 0, HashKeys.Phase.TURN);
    Comparator<Body> shuffled =
        Comparator.comparing(
            body -> HashKeys.with(HashKeys.turns(stage.key), body.id), Long::compareUnsigned);
    if (turns.times.isEmpty()) {
      for (Body body :
          living().filter(one -> turns.rules.containsKey(one.breed)).sorted(shuffled).toList()) {
        if (!body.dead) {
          take(body, moment);
        }
      }
      return;
    }
    ToDoubleFunction<Body> time = body -> turns.times.get(body.breed).applyAsDouble(body);
    for (long number = 0; ; number++) {
      Optional<Body> next =
          living()
              .filter(
                  one -> turns.times.containsKey(one.breed) && time.applyAsDouble(one) < run.step)
              .min(Comparator.comparingDouble(time).thenComparing(shuffled));
      if (next.isEmpty()) {
        return;
      }
      stage.note(Kind.TURN_BY_TIME, Stream.of(next.get()));
      take(next.get(), HashKeys.with(moment, number));
    }
  }

  private void take(Body body, long itsKey) {
    taker = body;
    key = itsKey;
    dice = new KeyedDice(HashKeys.dice(key, body.id));
    births = 0;
    startX = body.nextX;
    startY = body.nextY;
    startZ = body.nextZ;
    turns.rules.get(body.breed).accept(this, body);
  }

  Stream<Body> living() {
    return Stream.concat(run.bodies.stream(), stage.children.stream()).filter(body -> !body.dead);
  }

  Optional<Body> find(Breed<?> breed, long id) {
    return living().filter(body -> body.breed == breed && body.id == id).findFirst();
  }

  Body cell(Breed<?> layer, int column, int row) {
    return cellsById.get(layer.grid().idOf(layer.index(), column, row));
  }

  long nextChildId() {
    return HashKeys.childId(key, run.lineage, taker.id, births++);
  }

  /** Changes a body, and then all that follows from it. */
  void change(Body body, Runnable change) {
    Body before = body.now();
    Map<LiveRoster, Double> weights = new IdentityHashMap<>();
    rosters.values().stream()
        .filter(roster -> roster.plan.breed() == body.breed)
        .forEach(roster -> weights.put(roster, roster.plan.weightOf(body)));
    change.run();
    weights.forEach((roster, weight) -> roster.update(body, weight));
    if (!body.breed.isLayer()) {
      run.model.counted.forEach((layer, times) -> recount(layer, times, before, body.now()));
    }
  }

  private void recount(Breed<?> layer, ToIntFunction<Body> times, Body before, Body after) {
    Body from = cellsById.get(layer.grid().idOf(layer.index(), before));
    Body to = cellsById.get(layer.grid().idOf(layer.index(), after));
    int lost = before.dead ? 0 : times.applyAsInt(before);
    int gained = after.dead ? 0 : times.applyAsInt(after);
    add(from, from == to ? gained - lost : -lost);
    add(to, from == to ? 0 : gained);
  }

  private void add(Body cell, int amount) {
    change(
        cell,
        () -> cell.state = new IntCell(Math.addExact(((IntCell) cell.state).value(), amount)));
  }

  <T extends Record> Optional<Body> draw(Object handle, DeclaredTurns.Roster<T> plan, Body self) {
    return rosters
        .computeIfAbsent(handle, unused -> new LiveRoster(plan, living()))
        .draw(dice, self);
  }

  boolean isBounded() {
    return turns.reach < Double.POSITIVE_INFINITY;
  }

  void require(boolean isInReach) {
    if (isBounded() && !isInReach) {
      stage.note(Kind.PAST_REACH, Stream.of(taker));
      throw new IllegalStateException("that needs another within()");
    }
  }

  void checkSquare(double x, double y, double z, double radius) {
    Body start = new Body(taker.breed, 0, startX, startY, startZ, taker.state);
    Body point = new Body(taker.breed, 0, x, y, z, taker.state);
    double away =
        Math.max(
            Math.abs(world.dx(start, point)),
            Math.max(Math.abs(world.dy(start, point)), Math.abs(world.dz(start, point))));
    require(away + radius <= run.scenario.space().reach(turns.reach));
  }

  void checkCells(Raster grid, int column, int row, int steps) {
    require(
        isInReach(
                grid.columnAt(startX),
                column,
                steps,
                grid.columns(),
                world.x1() - world.x0(),
                world.wrapsX())
            && isInReach(
                grid.rowAt(startY),
                row,
                steps,
                grid.rows(),
                world.y1() - world.y0(),
                world.wrapsY()));
  }

  private boolean isInReach(int from, int to, int steps, int cells, double length, boolean wraps) {
    int apart =
        wraps ? Math.min(Math.abs(to - from), cells - Math.abs(to - from)) : Math.abs(to - from);
    return Math.min(cells, apart + steps) <= Math.ceil(turns.reach * (cells / length));
  }
}
