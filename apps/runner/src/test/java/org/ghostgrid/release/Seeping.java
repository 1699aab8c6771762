package org.ghostgrid.release;

import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.RealCell;
import org.ghostgrid.model.Stage;

/** Nothing but diffusion, with no agents, on four grids and through values that are no numbers. */
public final class Seeping implements Model {
  @Override
  public void define(Blueprint model) {
    Stage both = model.stage("both");
    for (double size : new double[] {1, 2.3, 30, 50}) {
      String name = "cells-of-" + (int) size;
      Layer<RealCell> layer = model.realLayer(name, size, cell -> cell.dice().gaussian() * 1e6);
      both.diffuse(layer, 0.7);
      model.stage(name).diffuse(layer, 1);
      model.observe(name + "-sum", model.sum(layer, RealCell::value));
    }
    Layer<RealCell> spoilt =
        model.realLayer(
            "spoilt",
            1.5,
            cell -> cell.dice().chance(0.004) ? FixedRecords.real(cell.dice().below(8)) : -0.0);
    both.diffuse(spoilt, 0.5);
    model.observe("no-numbers", model.sum(spoilt, cell -> Double.isNaN(cell.value()) ? 1 : 0));
  }
}
