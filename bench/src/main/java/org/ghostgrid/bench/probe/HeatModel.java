package org.ghostgrid.bench.probe;

import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.RealCell;

/** A layer that diffuses, with no rule of its own. */
final class HeatModel implements Model {

  @Override
  public void define(Blueprint model) {

    Layer<RealCell> heat = model.realLayer("heat", 1, cell -> cell.dice().uniform());
    model.stage("spread").diffuse(heat, 0.5);
    model.observe("total", model.sum(heat, RealCell::value));
  }
}
