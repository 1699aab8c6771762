package org.ghostgrid.draw;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.RealCell;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Tally;

/**
 * A model that means nothing, and uses all of the API in a way that follows from a seed.
 *
 * @param cellSizes one for each layer
 */
record DrawnModel(long seed, Terrain terrain, List<Shape<?>> shapes, List<Double> cellSizes)
    implements Model {
  static String layerName(int index) {
    return "layer" + index;
  }

  @Override
  public void define(Blueprint model) {
    Luck luck = new Luck(seed);
    List<Cast<?>> casts = new ArrayList<>();
    List<Layer<RealCell>> fluids = new ArrayList<>();
    // Layers come first, which must not shift the numbers of the species.
    for (double size : cellSizes) {
      if (luck.chance(0.5)) {
        casts.add(Cast.integerLayer(model, layerName(casts.size()), size));
      } else {
        Cast<RealCell> cast = Cast.realLayer(model, layerName(casts.size()), size);
        casts.add(cast);
        fluids.add((Layer<RealCell>) cast.species());
      }
    }
    for (Shape<?> shape : shapes) {
      casts.add(Cast.declare(model, "kind" + casts.size(), shape));
    }
    Postbox post = new Postbox();
    List<Cast<?>> linkable = casts.subList(cellSizes.size(), casts.size());
    for (int left = (int) luck.oneOf(0, 0, 0, 1, 1, 2); left > 0; left--) {
      post.networks.add(
          Bonds.declare(model, "web" + left, luck.oneOf(linkable), luck.oneOf(linkable), luck));
    }
    for (int kinds = (int) luck.oneOf(0, 0, 0, 1, 1, 2); kinds > 0; kinds--) {
      post.declare(model, luck.oneOf(agents(roles(model, "post" + kinds, luck, casts, post))));
    }
    for (int stages = luck.between(1, 4); stages > 0; stages--) {
      fill(
          model.stage("stage" + stages),
          luck,
          roles(model, "trail" + stages, luck, casts, post),
          post.networks);
    }
    if (!fluids.isEmpty() && luck.chance(0.3)) {
      model.stage("diffuse").diffuse(luck.oneOf(fluids), luck.uniform());
    }
    if (luck.chance(0.15)) {
      Measure weight = luck.oneOf(casts).weight();
      model.stopWhen(census -> false);
      model.stopWhen(census -> weight.in(census) < 0);
    }
  }

  private List<Role<?>> roles(
      Blueprint model, String tally, Luck luck, List<Cast<?>> casts, Postbox post) {
    Tally trail = model.tally();
    model.observe(tally, trail);
    List<Role<?>> roles = new ArrayList<>();
    for (Cast<?> cast : casts) {
      Cast<?> offspring = luck.oneOf(casts.subList(cellSizes.size(), casts.size()));
      roles.add(
          new Role<>(cast, Habits.draw(luck), offspring, terrain, model.world(), trail, post));
    }
    return roles;
  }

  private List<Role<?>> agents(List<Role<?>> roles) {
    return roles.subList(cellSizes.size(), roles.size());
  }

  private void fill(Stage stage, Luck luck, List<Role<?>> roles, List<Bonds<?, ?>> networks) {
    List<Lens<?>> lenses = new ArrayList<>();
    for (Bonds<?, ?> bonds : networks) {
      if (luck.chance(0.6)) {
        lenses.add(deal(stage, luck, bonds.outgoing(stage, luck), roles));
      }
      if (luck.chance(0.4)) {
        lenses.add(deal(stage, luck, bonds.incoming(stage, luck), roles));
      }
    }
    for (int sights = luck.between(0, 3); sights > 0; sights--) {
      lenses.add(watch(stage, luck, luck.oneOf(roles), roles));
    }
    for (Role<?> role : roles) {
      if (luck.chance(role.cast.isLayer() ? 0.5 : 0.8)) {
        role.takeTurns(stage, lenses);
      }
    }
  }

  private <T extends Record> Lens<T> watch(
      Stage stage, Luck luck, Role<T> seen, List<Role<?>> roles) {
    Cast<?> viewers = luck.chance(0.3) ? luck.oneOf(roles).cast : null;
    return deal(stage, luck, Lens.declare(stage, seen.cast, viewers, luck, terrain), roles);
  }

  /** Declares some requests and pairs for those that a lens shows. */
  @SuppressWarnings("unchecked")
  private <T extends Record> Lens<T> deal(
      Stage stage, Luck luck, Lens<T> lens, List<Role<?>> roles) {
    Role<T> seen =
        (Role<T>) roles.stream().filter(role -> role.cast == lens.seen()).findFirst().orElseThrow();
    List<Role<?>> askers = agents(roles).stream().filter(role -> lens.serves(role.cast)).toList();
    for (int dealings = luck.between(0, 2); dealings > 0 && !askers.isEmpty(); dealings--) {
      new Dealings<>(stage, luck.oneOf(askers), seen, lens).declare(luck);
    }
    return lens;
  }
}
