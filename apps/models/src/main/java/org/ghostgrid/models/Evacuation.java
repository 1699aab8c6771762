package org.ghostgrid.models;

import java.util.Optional;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Origin;
import org.ghostgrid.model.RealCell;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.World;

/**
 * People walk around buildings to exits. A layer holds each cell's distance to the nearest exit; it
 * spreads from the exits by one cell a step, as an alarm would, and people set off when it comes.
 */
public final class Evacuation implements Model {
  /** A person, with the distance that it walks in a step. */
  public record Person(double speed) {}

  /** An exit, with how many it has let out in this step, and in all. */
  public record Exit(int admitted, long total) {}

  /** The distance of a cell that the alarm has not reached, or that is in a building. */
  private static final double UNKNOWN = -1;

  private record Nearness(double distance) {}

  private record Leave() {}

  @Override
  public String description() {
    return "People who walk around buildings to exits that admit a few at a time";
  }

  @Override
  public void define(Blueprint model) {
    double cellSize = model.number("cell-size", 2, "The side of a cell of the distance layer");
    double speed = model.number("speed", 1.3, "How far a person walks in a step, on average");
    double spacing = model.number("spacing", 1, "How far people try to keep apart");
    double exitRadius =
        model.number("exit-radius", 3, "How near an exit a person must be to leave");
    int rate = model.integer("exit-rate", 3, "How many people an exit admits in a step");
    model.require(
        speed >= 0 && spacing > 0, "speed must not be negative, and spacing must be positive");

    World world = model.world();
    Species<Person> people =
        model.species(
            "person",
            Person.class,
            origin -> new Person(speed * (0.7 + 0.6 * origin.dice().uniform())));
    Species<Exit> exits = model.species("exit", Exit.class, origin -> new Exit(0, 0));
    Layer<RealCell> distance = model.realLayer("distance", cellSize, cell -> UNKNOWN);
    people.colour(0x0b3c78);
    exits.colour(0xd55e00);
    distance.colour(0xf4f4f4, "not reached", cell -> cell.value() < 0);
    Stage walk = model.stage("walk");
    spreadDistance(walk, distance, exits, world);

    Request<Person, Exit, Leave> leave =
        walk.request(people, exits, Leave.class)
            .judge(Leave.class, (exit, asked) -> admit(exit, rate), (me, admitted) -> me.die());
    Sight<Exit> doors = walk.sight(exits, exitRadius).by(people);
    Sight<Person> crowd = walk.sight(people, spacing).by(people);
    Sight<RealCell> ahead = walk.sight(distance, 2.5 * cellSize).by(people);
    walk.each(
        people,
        me -> {
          me.near(doors)
              .nearest()
              .filter(exit -> isClear(world, me, exit))
              .ifPresent(exit -> me.ask(leave, exit, new Leave()));
          downhill(me, me.near(ahead), world)
              .ifPresent(goal -> walk(me, goal, me.near(crowd), spacing, world));
        });

    model.observe("evacuated", model.sum(exits, exit -> (double) exit.total));
    model.stopWhen(census -> census.count(people) == 0);
  }

  private static void spreadDistance(
      Stage stage, Layer<RealCell> distance, Species<Exit> exits, World world) {
    double diagonal = 1.01 * StrictMath.hypot(distance.cellWidth(), distance.cellHeight());
    Sight<RealCell> around = stage.sight(distance, diagonal);
    Request<Exit, RealCell, Nearness> mark =
        stage
            .request(exits, distance, Nearness.class)
            .handle((cell, nearness) -> lower(cell, nearness.distance));
    stage.each(
        exits,
        me -> {
          me.become(new Exit(0, me.state().total));
          for (Neighbour<RealCell> cell : me.near(around)) {
            if (isShorter(cell.distance(), cell.state()) && isClear(world, me, cell)) {
              me.ask(mark, cell, new Nearness(cell.distance()));
            }
          }
        });
    stage.each(
        distance,
        me -> {
          for (Neighbour<RealCell> cell : me.near(around)) {
            double known = cell.state().value();
            if (known != UNKNOWN
                && isShorter(known + cell.distance(), me.state())
                && world.isClear(me.x(), me.y(), cell.dx(), cell.dy())) {
              lower(me, known + cell.distance());
            }
          }
        });
  }

  private static boolean isShorter(double way, RealCell than) {
    return than.value() == UNKNOWN || way < than.value();
  }

  private static void lower(Agent<RealCell> cell, double way) {
    if (isShorter(way, cell.state())) {
      cell.become(new RealCell(way));
    }
  }

  private static boolean isClear(World world, Origin from, Neighbour<?> to) {
    return world.isClear(from.x(), from.y(), to.dx(), to.dy());
  }

  private static Optional<Leave> admit(Agent<Exit> exit, int rate) {
    if (exit.state().admitted >= rate) {
      return Optional.empty();
    }
    exit.become(new Exit(exit.state().admitted + 1, exit.state().total + 1));
    return Optional.of(new Leave());
  }

  /** The cell nearest an exit, of those that can be walked to in a straight line. */
  private static Optional<Neighbour<RealCell>> downhill(
      Origin me, Neighbours<RealCell> cells, World world) {
    Optional<Neighbour<RealCell>> best = Optional.empty();
    for (Neighbour<RealCell> cell : cells) {
      double known = cell.state().value();
      if (known != UNKNOWN
          && (best.isEmpty() || known < best.get().state().value())
          && isClear(world, me, cell)) {
        best = Optional.of(cell);
      }
    }
    return best;
  }

  private static void walk(
      Agent<Person> me,
      Neighbour<RealCell> goal,
      Neighbours<Person> crowd,
      double spacing,
      World world) {
    double speed = me.state().speed;
    double part = Math.min(1, speed / Math.max(goal.distance(), Double.MIN_NORMAL));
    // Those in a crowd press on less, or it would be squeezed into a point.
    double dx = part * goal.dx() / (1 + crowd.size());
    double dy = part * goal.dy() / (1 + crowd.size());
    for (Neighbour<Person> other : crowd) {
      double apart = other.distance();
      double push = apart == 0 ? 0 : 0.5 * (spacing - apart) / apart;
      dx -= push * other.dx();
      dy -= push * other.dy();
    }
    if (world.isClear(me.x(), me.y(), dx, dy)) {
      Moves.by(me, dx, dy, speed);
    } else {
      Moves.towards(me, goal, speed / (1 + crowd.size()));
    }
  }
}
