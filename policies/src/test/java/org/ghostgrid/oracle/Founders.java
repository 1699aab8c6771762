package org.ghostgrid.oracle;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.core.math.Keys;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.core.start.Scatter;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Origin;

/** Makes the agents of step 0. */
final class Founders {
  private record Founder(long id, double x, double y, double z, Dice dice) implements Origin {}

  private Founders() {}

  static List<Body> of(Scenario scenario, Declared model) {
    List<Body> bodies = new ArrayList<>();
    for (AgentRow row : scenario.given()) {
      bodies.add(
          new Body(model.breeds.get(row.species()), row.id(), row.x(), row.y(), row.state()));
    }
    long nextId =
        1 + bodies.stream().mapToLong(body -> body.id).filter(id -> id < 1L << 48).max().orElse(-1);
    long moment = Keys.moment(Keys.stage(scenario.seed(), 0, 0), 0, Keys.Phase.TURN);
    for (int ordinal = 0; ordinal < scenario.populations().size(); ordinal++) {
      Population population = scenario.populations().get(ordinal);
      Breed<?> breed = model.breeds.get(population.species());
      long first = nextId;
      nextId += population.count();
      Scatter.within(
          scenario.space().bounds(),
          scenario.space(),
          scenario.seed(),
          ordinal,
          population,
          (index, x, y) -> {
            long id = first + index;
            Origin origin = new Founder(id, x, y, 0, new KeyedDice(Keys.dice(moment, id)));
            bodies.add(new Body(breed, id, x, y, breed.initial().apply(origin)));
          });
    }
    return bodies;
  }
}
