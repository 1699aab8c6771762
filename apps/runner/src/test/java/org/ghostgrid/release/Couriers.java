package org.ghostgrid.release;

import static org.ghostgrid.release.Fold.bits;

import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.RealCell;
import org.ghostgrid.model.Routes;
import org.ghostgrid.model.Routes.Trip;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;

/** Routes, and agents and a layer that maps and rasters give. */
public final class Couriers implements Model {
  record Courier(long hash, Trip trip) {}

  record Depot(String name, int stock) {}

  @Override
  public void define(Blueprint model) {
    Routes roads = model.routes("roads");
    Species<Courier> couriers =
        model.species(
            "courier",
            Courier.class,
            me -> {
              int goal = me.dice().below(roads.junctions());
              return new Courier(Fold.origin(0, me), new Trip(roads.nearest(me.x(), me.y()), goal));
            });
    Species<Depot> depots = model.species("depot", Depot.class, me -> new Depot("unnamed", 1));
    Layer<RealCell> height = model.realLayer("height", 50, cell -> -1);
    model.observe("courier-hash", model.sum(couriers, one -> Fold.term(one.hash())));
    model.observe("stock", model.sum(depots, Depot::stock));
    model.observe("height-sum", model.sum(height, RealCell::value));

    Stage stage = model.stage("deliver");
    Sight<Depot> near = stage.sight(depots, 150);
    stage.each(
        couriers,
        me -> {
          Trip trip = roads.travel(me, me.state().trip(), 130 * me.dice().uniform());
          int other = me.dice().below(roads.junctions());
          long hash = Fold.all(Fold.origin(me.state().hash(), me), me.near(near), Depot::stock);
          hash =
              Fold.of(hash, roads.next(trip.from(), other), bits(roads.distance(trip.to(), other)));
          hash = Fold.of(hash, bits(roads.x(other)), bits(roads.y(other)));
          me.become(new Courier(hash, trip.isOver() ? new Trip(trip.to(), other) : trip));
        });
  }
}
