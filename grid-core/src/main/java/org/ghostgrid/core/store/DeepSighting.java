package org.ghostgrid.core.store;

import org.ghostgrid.core.space.Axis;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.model.Neighbours;

/** The neighbour query in three dimensions. A flat world never loads this class. */
class DeepSighting<S extends Record> extends Sighting<S> {
  private final Axis inDepth;
  private double viewerZ;

  DeepSighting(SpeciesStore store, Space space, double radius) {
    super(store, space, radius);
    inDepth = space.inDepth();
  }

  @Override
  public Neighbours<S> look(double x, double y, double z, int self) {
    begin(x, y, self);
    viewerZ = z;
    double[] xs = spans(horizontal, x);
    double[] ys = spans(vertical, y);
    double[] zs = spans(inDepth, z);
    for (int span = 0; span < ys.length; span += 2) {
      int lastBand = index.rows.band(ys[span + 1]);
      for (int band = index.rows.band(ys[span]); band <= lastBand; band++) {
        for (int level = 0; level < zs.length; level += 2) {
          filterRows(
              index.rows.inBand(band, zs[level]), index.rows.inBand(band, zs[level + 1]), xs);
        }
      }
    }
    return this;
  }

  @Override
  double dz(int other) {
    return inDepth.offset(viewerZ, view.z[other]);
  }

  @Override
  double distanceSquared(int other) {
    double dz = dz(other);
    return super.distanceSquared(other) + dz * dz;
  }
}
