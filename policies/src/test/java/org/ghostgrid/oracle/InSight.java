package org.ghostgrid.oracle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.ghostgrid.core.space.Rows;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;

/** What one agent sees, found by measuring the distance to everybody. */
record InSight<S extends Record>(List<Neighbour<S>> all) implements Neighbours<S> {
  record Other<S extends Record>(Body body, S state, double dx, double dy) implements Neighbour<S> {
    @Override
    public long id() {
      return body.id;
    }

    @Override
    public double dz() {
      return 0;
    }
  }

  static <S extends Record> InSight<S> of(
      Body viewer, DeclaredStage.View<S> sight, Interpreter run) {
    List<Other<S>> found = new ArrayList<>();
    for (Body body : run.bodies) {
      double dx = run.geometry.dx(viewer, body);
      double dy = run.geometry.dy(viewer, body);
      if (body != viewer
          && body.breed == sight.seen()
          && dx * dx + dy * dy <= sight.radius() * sight.radius()) {
        found.add(new Other<>(body, sight.seen().type().cast(body.shown), dx, dy));
      }
    }
    Rows rows = new Rows(run.scenario.space(), run.model.longestSightOn(sight.seen()));
    found.sort(
        Comparator.<Other<S>>comparingInt(other -> rows.band(other.body().y))
            .thenComparingDouble(other -> other.body().x)
            .thenComparingLong(Other::id));
    return new InSight<>(List.copyOf(found));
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
