package org.ghostgrid.draw;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.RealCell;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Tally;
import org.ghostgrid.model.Turns;
import org.jspecify.annotations.Nullable;

/**
 * A model that means nothing, and uses all of the API in a way that follows from a seed.
 *
 * @param cellSizes one for each layer
 * @param ids for each shape, those of its initial agents
 * @param inTurns the chance that a stage is one of turns
 */
record DrawnModel(
    long seed,
    Terrain terrain,
    List<Shape<?>> shapes,
    List<Double> cellSizes,
    List<List<Long>> ids,
    boolean inLockstep,
    double inTurns)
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
      if (luck.chance(0.45)) {
        casts.add(Cast.recordLayer(model, casts.size(), size, luck.oneOf(Shape.OF_CELLS)));
      } else if (luck.chance(0.5)) {
        casts.add(Cast.integerLayer(model, casts.size(), size));
      } else {
        Cast<RealCell> cast = Cast.realLayer(model, casts.size(), size);
        casts.add(cast);
        fluids.add((Layer<RealCell>) cast.species());
      }
    }
    for (int kind = 0; kind < shapes.size(); kind++) {
      casts.add(Cast.declare(model, "kind" + casts.size(), shapes.get(kind), ids.get(kind)));
    }
    List<Cast<?>> linkable = agentsAmong(casts);
    Government government = new Government(model, luck, inLockstep);
    if (government.mayUse(0.4)) {
      casts.add(
          Cast.countLayer(model, cellSizes.size(), terrain.cellSize(luck), luck.oneOf(linkable)));
    }
    government.declare(casts);
    Postbox post = new Postbox(government);
    for (int left = (int) luck.oneOf(0, 0, 0, 1, 1, 2); left > 0; left--) {
      post.networks.add(
          Bonds.declare(model, "web" + left, luck.oneOf(linkable), luck.oneOf(linkable), luck));
    }
    for (int kinds = (int) luck.oneOf(0, 0, 0, 1, 1, 2); kinds > 0; kinds--) {
      post.declare(model, luck.oneOf(agents(roles(model, "post" + kinds, luck, casts, post))));
    }
    Species<Taking.Timer> timers = inTurns > 0 ? timers(model, linkable.get(0)) : null;
    for (int stages = luck.between(1, 4); stages > 0; stages--) {
      if (luck.chance(inTurns)) {
        declareTurns(model, stages, luck, casts, post, timers);
        continue;
      }
      if (government.mayUse(0.2)) {
        Stage setup = model.setup("setup" + stages);
        government.time(setup, true);
        fill(setup, luck, roles(model, "prelude" + stages, luck, casts, post), post);
      }
      Stage stage = model.stage("stage" + stages);
      government.time(stage, false);
      fill(stage, luck, roles(model, "trail" + stages, luck, casts, post), post);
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

  private void declareTurns(
      Blueprint model,
      int number,
      Luck luck,
      List<Cast<?>> casts,
      Postbox post,
      @Nullable Species<Taking.Timer> timers) {
    Tally trail = model.tally();
    model.observe("trail" + number, trail);
    Turns turns = model.turns("turns" + number);
    boolean isSetup = luck.chance(0.1);
    if (isSetup) {
      turns.asSetup();
    } else {
      post.government.time(turns);
    }
    new Taking(model, luck, terrain, casts, post, trail, inTurns > 0.5 ? 400 : 40)
        .declare(turns, isSetup ? null : timers);
  }

  /** A species that only turns by time know. The first agents bear its members. */
  private static <S extends Record> Species<Taking.Timer> timers(Blueprint model, Cast<S> parents) {
    Species<Taking.Timer> timers =
        model.species("timer", Taking.Timer.class, born -> new Taking.Timer(0, 0));
    model
        .setup("wind")
        .each(
            parents.species(),
            me -> {
              if (me.id() % 3 == 0
                  && me.dice().chance(20.0 / me.census().count(parents.species()))) {
                me.spawn(timers, new Taking.Timer(me.dice().below(5) / 2.0, me.id()));
              }
            });
    return timers;
  }

  private List<Role<?>> roles(
      Blueprint model, String tally, Luck luck, List<Cast<?>> casts, Postbox post) {
    Tally trail = model.tally();
    model.observe(tally, trail);
    List<Role<?>> roles = new ArrayList<>();
    for (Cast<?> cast : casts) {
      Cast<?> offspring = luck.oneOf(agentsAmong(casts));
      roles.add(
          new Role<>(cast, Habits.draw(luck), offspring, terrain, model.world(), trail, post));
    }
    return roles;
  }

  private static List<Cast<?>> agentsAmong(List<Cast<?>> casts) {
    return casts.stream().filter(cast -> !cast.isLayer()).toList();
  }

  private static List<Role<?>> agents(List<Role<?>> roles) {
    return roles.stream().filter(role -> !role.cast.isLayer()).toList();
  }

  private void fill(Stage stage, Luck luck, List<Role<?>> roles, Postbox post) {
    List<Lens<?>> lenses = new ArrayList<>();
    for (Bonds<?, ?> bonds : post.networks) {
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
    post.government.reach(stage, agents(roles), roles);
    for (Role<?> role : roles) {
      if (luck.chance(role.cast.isLayer() ? 0.5 : 0.8)) {
        role.takeTurns(stage, lenses);
        post.government.choose(stage, role.cast);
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
      new Dealings<>(stage, luck.oneOf(askers), seen).declare(luck, lens);
    }
    return lens;
  }
}
