package org.ghostgrid.oracle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.core.math.KeyedPermutation;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.start.PartialState;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.core.start.PopulationScatter;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Founder;
import org.ghostgrid.model.Origin;

/** Makes the agents and cells of step 0. */
final class Founders {
  private record First(
      long id, double x, double y, double z, long rank, long count, long shuffle, Dice dice)
      implements Founder {
    @Override
    public long shuffledRank() {
      return new KeyedPermutation(shuffle, count).apply(rank);
    }
  }

  private Founders() {}

  static List<Body> of(Scenario scenario, Declared model) {
    List<Body> bodies = new ArrayList<>();
    for (AgentRow row : scenario.given()) {
      bodies.add(
          new Body(
              model.breeds.get(row.species()), row.id(), row.x(), row.y(), row.z(), row.state()));
    }
    long nextId =
        1 + bodies.stream().mapToLong(body -> body.id).filter(id -> id < 1L << 48).max().orElse(-1);
    long moment = HashKeys.moment(HashKeys.stage(scenario.seed(), 0, 0), 0, HashKeys.Phase.TURN);
    for (int ordinal = 0; ordinal < scenario.populations().size(); ordinal++) {
      Population population = scenario.populations().get(ordinal);
      Breed<?> breed = model.breeds.get(population.species());
      long first = nextId;
      long before = bodies.stream().filter(body -> body.breed == breed).count();
      long count =
          before
              + scenario.populations().stream()
                  .skip(ordinal)
                  .filter(later -> later.species() == population.species())
                  .mapToLong(Population::count)
                  .sum();
      nextId += population.count();
      PopulationScatter.within(
          scenario.space().bounds(),
          scenario.space(),
          scenario.seed(),
          ordinal,
          population,
          (index, x, y) -> {
            long id = first + index;
            double z = PopulationScatter.depthOf(id, scenario.space(), scenario.seed());
            Origin origin =
                new First(
                    id,
                    x,
                    y,
                    z,
                    before + index,
                    count,
                    HashKeys.shuffle(scenario.seed(), breed.index()),
                    new KeyedDice(HashKeys.dice(moment, id)));
            bodies.add(new Body(breed, id, x, y, z, breed.initial().apply(origin)));
          });
    }
    for (Breed<?> layer : model.layers) {
      bodies.addAll(cells(scenario, layer, moment));
    }
    return bodies;
  }

  private static List<Body> cells(Scenario scenario, Breed<?> layer, long moment) {
    Raster grid = layer.grid();
    Map<Long, Record> given = new HashMap<>();
    scenario
        .layers()
        .getOrDefault(layer.name(), sink -> {})
        .forEachCell(
            (column, row, state) -> given.put(grid.idOf(layer.index(), column, row), state));
    List<Body> cells = new ArrayList<>();
    for (int row = 0; row < grid.rows(); row++) {
      for (int column = 0; column < grid.columns(); column++) {
        long id = grid.idOf(layer.index(), column, row);
        double x = grid.world().x0() + (column + 0.5) * grid.cellWidth();
        double y = grid.world().y0() + (row + 0.5) * grid.cellHeight();
        Record state =
            layer
                .initial()
                .apply(new First(id, x, y, 0, 0, 0, 0, new KeyedDice(HashKeys.dice(moment, id))));
        cells.add(
            new Body(layer, id, x, y, 0, PartialState.over(given.getOrDefault(id, state), state)));
      }
    }
    return cells;
  }
}
