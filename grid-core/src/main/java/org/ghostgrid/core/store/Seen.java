package org.ghostgrid.core.store;

import org.ghostgrid.model.Neighbour;

/**
 * One neighbour. It is a new object, not a moving cursor, so that a rule may keep the best so far;
 * where a rule does not, the JIT never allocates it.
 *
 * @param index its place in the view
 */
record Seen<S extends Record>(Sighting<S> sighting, int index) implements Neighbour<S>, Target {

  @Override
  public double dz() {
    return sighting.dz(index);
  }

  @Override
  public double distanceSquared() {
    return sighting.distanceSquared(index);
  }

  @Override
  public SpeciesStore store() {
    return sighting.store;
  }

  @Override
  public long id() {
    return sighting.view.id[index];
  }

  @Override
  @SuppressWarnings("unchecked")
  public S state() {
    return (S) sighting.view.state[index];
  }

  @Override
  public double dx() {
    return sighting.dx(index);
  }

  @Override
  public double dy() {
    return sighting.dy(index);
  }
}
