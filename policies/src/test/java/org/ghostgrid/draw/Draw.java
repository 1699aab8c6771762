package org.ghostgrid.draw;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ghostgrid.core.policy.TurnSizes;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.space.Tiling;
import org.ghostgrid.core.start.CellPlacing;
import org.ghostgrid.core.start.DensityPlacing;
import org.ghostgrid.core.start.GivenLayer;
import org.ghostgrid.core.start.PartialState;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.core.start.RankedIds;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Schedule;

/**
 * A small scenario and layouts to run it on, all from one seed.
 *
 * @param clusters first one of 2 to 12 peers, at whose corners agents gather; then one of 1 to 4
 */
public record Draw(Scenario scenario, List<Cluster> clusters) {
  /** One that can run under any clock and write mode. */
  public static Draw of(long seed) {
    return of(seed, false);
  }

  /** In lockstep, it may use what only the strong clock and agreed writes allow. */
  public static Draw of(long seed, boolean inLockstep) {
    Luck luck = new Luck(seed);
    return of(seed, luck, Terrain.draw(luck, 16), inLockstep, inLockstep ? 0.25 : 0, 1);
  }

  /** Nearly all in turns, in a world with room for tiles and margins. */
  public static Draw ofTurns(long seed) {
    Luck luck = new Luck(seed);
    return of(seed, luck, Terrain.draw(luck, 70), true, 0.9, 6);
  }

  private static Draw of(
      long seed, Luck luck, Terrain terrain, boolean inLockstep, double inTurns, int crowding) {
    List<Cluster> clusters =
        List.of(
            cluster(luck, terrain, luck.between(2, 12)),
            cluster(luck, terrain, luck.between(1, 4)));
    List<Shape<?>> shapes = new ArrayList<>();
    for (int species = luck.between(1, 3); species > 0; species--) {
      shapes.add(luck.oneOf(Shape.ALL));
    }
    List<Double> cellSizes = new ArrayList<>();
    for (int layers = (int) luck.oneOf(0, 0, 0, 1, 1, 2); layers > 0; layers--) {
      cellSizes.add(terrain.cellSize(luck));
    }
    long modelSeed = luck.seed();
    Scenario walled =
        new Scenario(
                model -> {},
                terrain.space(),
                seed,
                luck.between(2, 4),
                given(luck, terrain, shapes, clusters.get(0).tiling()),
                populations(luck, terrain, shapes.size(), crowding),
                givenLayers(luck, terrain, cellSizes),
                List.of())
            .withObstacles(terrain.obstacles());
    Scenario placed =
        walled.with(
            walled.populations().stream()
                .map(one -> placed(one, luck, terrain, walled.space()))
                .toArray(Population[]::new));
    List<List<Long>> ids =
        IntStream.range(0, shapes.size())
            .mapToObj(species -> new RankedIds(placed.initial(), species))
            .map(ranked -> LongStream.range(0, ranked.count()).mapToObj(ranked::idOf).toList())
            .toList();
    return new Draw(
        placed.withModel(
            new DrawnModel(modelSeed, terrain, shapes, cellSizes, ids, inLockstep, inTurns)),
        clusters);
  }

  private static Cluster cluster(Luck luck, Terrain terrain, int peers) {
    Schedule schedule = Schedule.rough(luck.seed());
    TurnSizes sizes =
        luck.chance(0.2)
            ? TurnSizes.AUTOMATIC
            : new TurnSizes(
                (int) luck.oneOf(4, 30, 300, 5000),
                (int) luck.oneOf(1, 3, 5, 9, 20),
                luck.between(0, 4),
                luck.between(0, 4));
    return Cluster.of(Layouts.draw(luck, terrain, peers))
        .withTurnSizes(sizes)
        .withThreads((int) luck.oneOf(1, 1, 2, 3))
        .withSchedule(
            luck.chance(0.3) ? schedule.withSlowPeer(luck.between(0, peers - 1), 100) : schedule);
  }

  private static List<AgentRow> given(
      Luck luck, Terrain terrain, List<Shape<?>> shapes, Tiling tiling) {
    List<AgentRow> rows = new ArrayList<>();
    for (int crowds = luck.between(1, 6); crowds > 0; crowds--) {
      Rect slice = luck.oneOf(tiling.slices());
      double x = luck.oneOf(slice.x0(), slice.x1());
      double y = luck.oneOf(slice.y0(), slice.y1());
      for (int agents = luck.between(1, 20); agents > 0; agents--) {
        int species = luck.between(0, shapes.size() - 1);
        // With holes, out of order, and some as if born in an earlier run.
        long id = (luck.chance(0.1) ? 1L << 60 : 0) + 1000L * luck.between(0, 9) + rows.size();
        rows.add(
            new AgentRow(
                species,
                id,
                terrain.near(luck, terrain.space().horizontal(), x),
                terrain.near(luck, terrain.space().vertical(), y),
                terrain.space().isDeep() ? terrain.near(luck, terrain.space().inDepth(), 0) : 0,
                shapes.get(species).make(luck.seed())));
      }
    }
    rows.removeIf(row -> Obstacles.cover(terrain.obstacles(), row.x(), row.y()));
    return rows;
  }

  private static List<Population> populations(
      Luck luck, Terrain terrain, int species, int crowding) {
    Rect world = terrain.space().bounds();
    List<Population> populations = new ArrayList<>();
    for (int left = luck.between(crowding > 1 ? 1 : 0, 2); left > 0; left--) {
      Rect part =
          new Rect(
              terrain.cut(luck, world.x0(), world.x1()),
              world.y0(),
              world.x1(),
              terrain.cut(luck, world.y0(), world.y1()));
      // A part of the world might have no open ground.
      Rect region =
          part.isEmpty() || !terrain.obstacles().isEmpty() || luck.chance(0.5) ? world : part;
      populations.add(
          new Population(
              luck.between(0, species - 1),
              crowding * (long) luck.oneOf(0, 1, 10, 25, 70),
              region));
    }
    return populations;
  }

  /** Now and then one to a cell, or by a density. */
  private static Population placed(Population population, Luck luck, Terrain terrain, Space space) {
    if (luck.chance(0.15)) {
      CellPlacing cells =
          new CellPlacing(CellGrid.of(space, terrain.cellSize(luck)), population, space);
      return population.withCount(Math.min(population.count(), cells.cells())).with(cells);
    }
    double[] weights = DoubleStream.generate(() -> luck.oneOf(0, 1, 7)).limit(6).toArray();
    DensityPlacing density =
        new DensityPlacing(
            new DensityPlacing.Raster(space.bounds(), 3, 2, weights), population, space);
    return luck.chance(0.15) && density.hasRoom() ? population.with(density) : population;
  }

  /** With rows left out, and holes. */
  private static Map<String, GivenLayer> givenLayers(
      Luck luck, Terrain terrain, List<Double> cellSizes) {
    if (cellSizes.isEmpty() || luck.chance(0.7)) {
      return Map.of();
    }
    Rect world = terrain.space().bounds();
    int columns = (int) Terrain.cellsAlong(world.width(), cellSizes.get(0));
    int rows = (int) Terrain.cellsAlong(world.height(), cellSizes.get(0));
    GivenLayer layer =
        sink -> {
          for (int row = rows - 1; row >= 0; row -= 1 + row % 2) {
            for (int column = 0; column < columns; column++) {
              int value = 100 * row - column;
              if ((row + column) % 5 != 4) {
                sink.accept(column, row, new PartialState(own -> Shape.ofCell(own).make(value)));
              }
            }
          }
        };
    return Map.of(DrawnModel.layerName(0), layer);
  }
}
