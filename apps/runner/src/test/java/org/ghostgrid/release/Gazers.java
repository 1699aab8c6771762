package org.ghostgrid.release;

import java.util.List;
import java.util.function.Consumer;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.World;
import org.ghostgrid.release.Fold.Memo;

/** Sights and moves. Posts never move, stones never act, and nobody sees a lurker. */
public final class Gazers implements Model {
  @Override
  public void define(Blueprint model) {
    double radius = model.number("radius", 5, "the longest sight");
    double cell = model.number("cell", 4, "the side of a cell");
    double lattice = model.number("lattice", 0, "if not 0, moves end on a lattice, in heaps");
    Species<Memo> gazers = Fold.species(model, "gazer");
    Species<Memo> lurkers = Fold.species(model, "lurker");
    Species<Memo> posts = Fold.species(model, "post");
    Species<Memo> stones = Fold.species(model, "stone");

    Stage look = model.stage("look");
    Sight<Memo> far = look.sight(gazers, radius);
    Sight<Memo> close = look.sight(gazers, radius / 2);
    Sight<Memo> landmarks = look.sight(posts, radius * 0.8);
    Sight<Memo> ground = look.sight(stones, radius).by(lurkers);
    World world = model.world();
    Consumer<Agent<Memo>> shared =
        me -> {
          move(me, world, lattice);
          Fold.note(me, compare(me, far, close), Fold.all(0, me.near(landmarks), Memo::hash));
        };
    look.each(gazers, shared).each(lurkers, shared.andThen(me -> see(me, ground)));
    look.each(posts, me -> see(me, close));

    // Nothing moves here, so the next stage must show new states at the old places.
    Stage share = model.stage("share");
    Sight<Memo> mates = share.sameCell(gazers, cell);
    Sight<Memo> postMates = share.sameCell(posts, cell * 2);
    Consumer<Agent<Memo>> mingle =
        me -> Fold.note(me, compare(me, mates, mates), compare(me, postMates, postMates));
    share.each(gazers, mingle).each(lurkers, mingle);

    Stage breed = model.stage("breed");
    Sight<Memo> touching = breed.sight(gazers, 0);
    Sight<Memo> odd = breed.sameCell(gazers, cell * 0.77);
    breed.each(
        gazers,
        me -> {
          if (me.dice().chance(0.08)) {
            me.die();
          }
          see(me, touching);
          see(me, odd);
          if (me.dice().chance(0.04)) {
            long twin = me.spawn(gazers, me.state());
            long away = me.spawn(gazers, new Memo(twin), radius, -radius, 3);
            Fold.note(me, me.spawn(lurkers, new Memo(away), -1, 1));
          }
        });
  }

  private static void see(Agent<Memo> me, Sight<Memo> sight) {
    Fold.note(me, Fold.all(0, me.near(sight), Memo::hash));
  }

  /** Holds two lists and single neighbours at once, and asks for one of the sights twice. */
  private static long compare(Agent<Memo> me, Sight<Memo> first, Sight<Memo> second) {
    Neighbours<Memo> these = me.near(first);
    Neighbours<Memo> those = me.near(second);
    long hash = Fold.of(these.size(), those.size());
    if (these.size() == 0) {
      return Fold.of(hash, these.nearest().isPresent() ? 1 : 0, these.byDistance().size());
    }
    Neighbour<Memo> drawn = these.get(me.dice().below(these.size()));
    Neighbour<Memo> nearest = these.nearest().orElseThrow();
    List<Neighbour<Memo>> sorted = these.byDistance();
    int nested = 0;
    for (Neighbour<Memo> other : these) {
      if (nested++ == 1) {
        hash = Fold.all(Fold.all(hash, those, Memo::hash), me.near(first), Memo::hash);
      }
      hash = Fold.one(hash, other, Memo::hash);
    }
    hash = Fold.one(Fold.one(hash, drawn, Memo::hash), nearest, Memo::hash);
    return Fold.all(hash, sorted, Memo::hash);
  }

  private static void move(Agent<Memo> me, World world, double lattice) {
    long hash = me.state().hash();
    double dx = 4 * Fold.signed(hash);
    double dy = 4 * Fold.signed(Fold.of(hash, 1));
    double dz = 4 * Fold.signed(Fold.of(hash, 2));
    Fold.note(me, world.isClear(me.x(), me.y(), dx, dy) ? 1 : 0);
    switch (me.dice().below(8)) {
      case 0 -> me.moveBy(40 * dx, 40 * dy, 40 * dz);
      case 1 -> me.moveTo(me.dice().chance(0.5) ? world.x1() : -1e-17, me.y(), -0.0);
      case 2 -> {
        me.moveBy(dy, dx, dz);
        me.moveTo(me.x() + dx, me.y() + dy);
      }
      case 3 -> me.moveBy(0, 0);
      default -> {
        me.moveBy(dx, dy);
        me.moveBy(dy / 3, dx / 3, dz);
      }
    }
    if (lattice > 0) {
      me.moveTo(
          lattice * Math.rint((me.x() + dx) / lattice),
          lattice * Math.rint((me.y() + dy) / lattice),
          lattice * Math.rint((me.z() + dz) / lattice));
    }
  }
}
