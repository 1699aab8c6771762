package org.ghostgrid.draw;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Tally;

/** A model that means nothing, and uses all of the API in a way that follows from a seed. */
record DrawnModel(long seed, Terrain terrain, List<Shape<?>> shapes) implements Model {
  @Override
  public void define(Blueprint model) {
    Luck luck = new Luck(seed);
    List<Cast<?>> casts = new ArrayList<>();
    for (Shape<?> shape : shapes) {
      casts.add(Cast.declare(model, "kind" + casts.size(), shape));
    }
    for (int stages = luck.between(1, 4); stages > 0; stages--) {
      Tally trail = model.tally();
      model.observe("trail" + stages, trail);
      fill(model.stage("stage" + stages), luck, casts, trail);
    }
    if (luck.chance(0.15)) {
      Measure weight = luck.oneOf(casts).weight();
      model.stopWhen(census -> false);
      model.stopWhen(census -> weight.in(census) < 0);
    }
  }

  private void fill(Stage stage, Luck luck, List<Cast<?>> casts, Tally trail) {
    List<Role<?>> roles = new ArrayList<>();
    for (Cast<?> cast : casts) {
      roles.add(new Role<>(cast, Habits.draw(luck), luck.oneOf(casts), terrain, trail));
    }
    List<Lens<?>> lenses = new ArrayList<>();
    for (int sights = luck.between(0, 3); sights > 0; sights--) {
      lenses.add(watch(stage, luck, luck.oneOf(roles), roles));
    }
    for (Role<?> role : roles) {
      if (luck.chance(0.8)) {
        role.takeTurns(stage, lenses);
      }
    }
  }

  private <T extends Record> Lens<T> watch(
      Stage stage, Luck luck, Role<T> seen, List<Role<?>> roles) {
    Lens<T> lens = Lens.declare(stage, seen.cast, luck, terrain);
    for (int dealings = luck.between(0, 2); dealings > 0; dealings--) {
      new Dealings<>(stage, luck.oneOf(roles), seen, lens).declare(luck);
    }
    return lens;
  }
}
