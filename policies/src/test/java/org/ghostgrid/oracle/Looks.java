package org.ghostgrid.oracle;

import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.oracle.Event.Kind;

/** What one body finds during turns, by looking at everybody. */
record Looks(TurnRun turn, Body viewer) {
  List<Body> agents(Breed<?> breed, double radius, boolean isSquare) {
    Body at = viewer.now();
    turn.checkSquare(at.x, at.y, at.z, radius);
    return agents(
        breed,
        other -> {
          double dx = turn.world.dx(at, other);
          double dy = turn.world.dy(at, other);
          double dz = turn.world.dz(at, other);
          return (isSquare
                  ? Math.max(Math.max(dx * dx, dy * dy), dz * dz)
                  : dx * dx + dy * dy + dz * dz)
              <= radius * radius;
        });
  }

  List<Body> here(Breed<?> breed) {
    Raster grid = viewer.breed.isLayer() ? viewer.breed.grid() : turn.cells;
    int column = grid.columnOf(viewer.now());
    int row = grid.rowOf(viewer.now());
    turn.require(2 * turn.turns.reach >= Math.max(grid.cellWidth(), grid.cellHeight()));
    turn.checkCells(grid, column, row, 0);
    return agents(breed, other -> grid.columnOf(other) == column && grid.rowOf(other) == row);
  }

  private List<Body> agents(Breed<?> breed, Predicate<Body> isThere) {
    long key = HashKeys.groups(turn.stage.key);
    List<Body> found =
        turn.living()
            .filter(body -> body.breed == breed && body != viewer && isThere.test(body.now()))
            .sorted(
                Comparator.comparing(body -> HashKeys.mix(key + body.id), Long::compareUnsigned))
            .toList();
    found.stream()
        .limit(1)
        .forEach(
            other ->
                turn.stage.note(
                    other.state == other.shown ? Kind.TURN_FINDS : Kind.TURN_FINDS_CHANGED,
                    Stream.of(turn.taker, other)));
    return found;
  }

  List<Body> cells(Breed<?> layer, int steps, boolean isCross) {
    Body at = viewer.now();
    turn.checkCells(layer.grid(), layer.grid().columnOf(at), layer.grid().rowOf(at), steps);
    return cells(
        layer,
        (across, up) ->
            Math.max(Math.abs(across), Math.abs(up)) <= steps
                && (!isCross || across == 0 || up == 0));
  }

  List<Body> cells(Breed<?> layer, double radius) {
    Raster grid = layer.grid();
    Body at = viewer.now();
    Body own = turn.cell(layer, grid.columnOf(at), grid.rowOf(at));
    List<Body> found =
        cells(
            layer,
            (across, up) -> {
              double dx = own.x - at.x + across * grid.cellWidth();
              double dy = own.y - at.y + up * grid.cellHeight();
              return (across == 0 && up == 0) || dx * dx + dy * dy <= radius * radius;
            });
    found.forEach(cell -> turn.checkCells(grid, grid.columnOf(cell), grid.rowOf(cell), 0));
    return found;
  }

  private List<Body> cells(Breed<?> layer, BiPredicate<Integer, Integer> reaches) {
    Raster grid = layer.grid();
    Body at = viewer.now();
    return turn.living()
        .filter(
            cell ->
                cell.breed == layer
                    && cell != viewer
                    && reaches.test(grid.columnsBetween(at, cell), grid.rowsBetween(at, cell)))
        .sorted(
            Comparator.<Body>comparingInt(cell -> grid.rowsBetween(at, cell))
                .thenComparingInt(cell -> grid.columnsBetween(at, cell)))
        .toList();
  }

  Body cell(Breed<?> layer, Body at) {
    turn.checkCells(layer.grid(), layer.grid().columnOf(at), layer.grid().rowOf(at), 0);
    return turn.cell(layer, layer.grid().columnOf(at), layer.grid().rowOf(at));
  }
}
