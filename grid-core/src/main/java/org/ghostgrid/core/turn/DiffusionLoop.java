package org.ghostgrid.core.turn;

import java.util.function.Consumer;
import org.ghostgrid.core.codec.Tile;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.query.StencilQuery;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.model.Agent;

/**
 * {@link org.ghostgrid.model.Stage#diffuse} as a plain loop, which adds in the order that its rule
 * does. The rule itself takes the tiles at a closed edge, and cells that are far from square.
 */
record DiffusionLoop(StagePlan.Diffusion diffusion, RuleLoop general) implements RuleLoop {
  private static final int PITCH = Tile.SIDE + 2;

  @Override
  public void run(Consumer<Agent<Record>> rule, Turn turn, int from, int to) {
    StencilQuery<?> around = (StencilQuery<?>) turn.firstQuery(diffusion.around());
    for (int tile = from; tile < to; tile++) {
      if (Tags.isFree(turn.live.tag[tile])) {
        long[] block = around.blockOfEight(tile);
        if (block == null) {
          general.run(rule, turn, tile, tile + 1);
        } else {
          double[] cells = ((Tile.OfReals) turn.store.tiles().writable(tile)).cells();
          spread(block, diffusion.part() / 8, cells);
          turn.restated = true;
        }
      }
    }
  }

  private static void spread(long[] block, double share, double[] cells) {
    for (int cell = 0; cell < Tile.CELLS; cell++) {
      int at = cell + 2 * (cell >> Tile.SHIFT);
      double own = value(block, at + PITCH + 1);
      double inflow =
          0.0
              + (value(block, at) - own)
              + (value(block, at + 1) - own)
              + (value(block, at + 2) - own)
              + (value(block, at + PITCH) - own)
              + (value(block, at + PITCH + 2) - own)
              + (value(block, at + 2 * PITCH) - own)
              + (value(block, at + 2 * PITCH + 1) - own)
              + (value(block, at + 2 * PITCH + 2) - own);
      cells[cell] = Tile.canonical(own + share * inflow);
    }
  }

  private static double value(long[] block, int at) {
    return Double.longBitsToDouble(block[at]);
  }
}
