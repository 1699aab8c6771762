package org.ghostgrid.oracle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ghostgrid.core.space.RowLayout;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.World;
import org.ghostgrid.oracle.Event.Kind;

/** What one agent sees, found by measuring the distance to everybody. */
record InSight<S extends Record>(List<Neighbour<S>> all, Dice dice) implements Neighbours<S> {
  record Other<S extends Record>(Body body, S state, double dx, double dy, double dz)
      implements Neighbour<S> {
    @Override
    public long id() {
      return body.id;
    }
  }

  static <S extends Record> InSight<S> of(
      Body viewer, Dice dice, DeclaredStage.View<S> sight, StageRun stage) {
    List<Other<S>> found =
        sight.seen().isLayer() ? cells(viewer, sight, stage.run) : agents(viewer, sight, stage.run);
    if (!found.isEmpty()) {
      note(viewer, sight, found.get(0), stage);
    }
    return new InSight<>(List.copyOf(found), dice);
  }

  private static <S extends Record> List<Other<S>> agents(
      Body viewer, DeclaredStage.View<S> sight, Interpreter run) {
    List<Other<S>> found = new ArrayList<>();
    Raster grid = sight.grid();
    for (Body body : run.bodies) {
      if (body == viewer || body.breed != sight.seen()) {
        continue;
      }
      double dx = run.geometry.dx(viewer, body);
      double dy = run.geometry.dy(viewer, body);
      double dz = run.geometry.dz(viewer, body);
      double squared =
          sight.form() == DeclaredStage.Form.SQUARE
              ? Math.max(Math.max(dx * dx, dy * dy), dz * dz)
              : dx * dx + dy * dy + dz * dz;
      if (grid == null
          ? squared <= sight.radius() * sight.radius()
          : grid.columnsBetween(viewer, body) == 0 && grid.rowsBetween(viewer, body) == 0) {
        found.add(new Other<>(body, sight.seen().type().cast(body.shown), dx, dy, dz));
      }
    }
    RowLayout rows = new RowLayout(run.scenario.space(), run.model.longestSightOn(sight.seen()));
    found.sort(
        Comparator.<Other<S>>comparingInt(other -> rows.of(other.body().y, other.body().z))
            .thenComparingDouble(other -> other.body().x)
            .thenComparingLong(Other::id));
    return found;
  }

  private static <S extends Record> List<Other<S>> cells(
      Body viewer, DeclaredStage.View<S> sight, Interpreter run) {
    List<Other<S>> found = new ArrayList<>();
    Raster grid = sight.seen().grid();
    boolean inSteps =
        viewer.breed == sight.seen()
            || sight.form() != DeclaredStage.Form.DISC
            || sight.radius() == 0;
    Body own = cellOf(viewer, sight.seen(), run);
    for (Body cell : run.bodies) {
      if (cell == viewer || cell.breed != sight.seen()) {
        continue;
      }
      int columns = grid.columnsBetween(viewer, cell);
      int rows = grid.rowsBetween(viewer, cell);
      double dx =
          inSteps ? own.x - viewer.x + columns * grid.cellWidth() : run.geometry.dx(viewer, cell);
      double dy =
          inSteps ? own.y - viewer.y + rows * grid.cellHeight() : run.geometry.dy(viewer, cell);
      boolean inSquare = Math.max(Math.abs(columns), Math.abs(rows)) <= sight.radius();
      boolean reached =
          switch (sight.form()) {
            case DISC -> dx * dx + dy * dy <= sight.radius() * sight.radius();
            case SQUARE -> inSquare;
            case CROSS -> inSquare && (columns == 0 || rows == 0);
          };
      if ((columns == 0 && rows == 0) || reached) {
        found.add(new Other<>(cell, sight.seen().type().cast(cell.shown), dx, dy, 0));
      }
    }
    found.sort(
        Comparator.<Other<S>>comparingInt(other -> grid.rowsBetween(viewer, other.body()))
            .thenComparingInt(other -> grid.columnsBetween(viewer, other.body())));
    return found;
  }

  static <C extends Record> Optional<Neighbour<C>> cellAt(
      Body viewer, Breed<C> layer, int across, int up, StageRun stage) {
    Raster grid = layer.grid();
    World world = grid.world();
    int column = grid.columnOf(viewer) + across;
    int row = grid.rowOf(viewer) + up;
    column = world.wrapsX() ? Math.floorMod(column, grid.columns()) : column;
    row = world.wrapsY() ? Math.floorMod(row, grid.rows()) : row;
    if (column < 0 || row < 0 || column >= grid.columns() || row >= grid.rows()) {
      stage.note(Kind.CELL_PAST_EDGE, Stream.of(viewer));
      return Optional.empty();
    }
    Body own = cellOf(viewer, layer, stage.run);
    Body cell = stage.run.find(layer, grid.idOf(layer.index(), column, row)).orElseThrow();
    stage.note(Kind.CELL_BY_OFFSET, Stream.of(viewer, cell));
    return Optional.of(
        new Other<>(
            cell,
            layer.type().cast(cell.shown),
            own.x - viewer.x + across * grid.cellWidth(),
            own.y - viewer.y + up * grid.cellHeight(),
            0));
  }

  private static Body cellOf(Body viewer, Breed<?> layer, Interpreter run) {
    return run.find(layer, layer.grid().idOf(layer.index(), viewer)).orElseThrow();
  }

  private static void note(
      Body viewer, DeclaredStage.View<?> sight, Other<?> first, StageRun stage) {
    Stream<Body> ends = Stream.of(viewer, first.body());
    if (sight.seen().isLayer()) {
      stage.note(viewer.breed.isLayer() ? Kind.CELL_SEES_CELL : Kind.AGENT_SEES_CELL, ends);
    } else if (viewer.breed.isLayer()) {
      stage.note(Kind.CELL_SEES_AGENT, ends);
    } else if (sight.grid() != null) {
      stage.note(Kind.CELLMATES, ends);
    } else if (first.dz() != first.body().z - viewer.z) {
      stage.note(Kind.SIGHT_THROUGH_CEILING, ends);
    }
  }

  @Override
  public Iterator<Neighbour<S>> iterator() {
    return all.iterator();
  }

  @Override
  public int size() {
    return all.size();
  }

  @Override
  public Neighbour<S> get(int index) {
    return all.get(index);
  }

  @Override
  public Optional<Neighbour<S>> any() {
    return all.isEmpty() ? Optional.empty() : Optional.of(all.get(dice.below(all.size())));
  }

  @Override
  public Optional<Neighbour<S>> nearest() {
    return byDistance().stream().findFirst();
  }

  @Override
  public List<Neighbour<S>> byDistance() {
    List<Neighbour<S>> sorted = new ArrayList<>(all);
    sorted.sort(Comparator.comparingDouble(Neighbour::distanceSquared));
    return sorted;
  }
}
