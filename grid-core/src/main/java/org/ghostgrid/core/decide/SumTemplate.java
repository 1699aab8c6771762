package org.ghostgrid.core.decide;

import java.util.function.ToDoubleFunction;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.layer.store.TileTemplate;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.Sum;
import org.ghostgrid.core.work.Specialiser;

/** The loops of one function that a model sums; see {@link Specialiser}. */
public final class SumTemplate implements Summation.Loop {
  private static final Packer PACKER = Specialiser.constant(SumTemplate.class, 0, Packer.class);
  private static final int WIDTH = PACKER.width();

  @Override
  public int runAgents(
      Sum.OverSpecies sum, Columns live, int from, int to, double[] values, long step) {
    ToDoubleFunction<Record> value = sum.value();
    long[] words = live.words;
    Object[] references = live.references;
    int[] tags = live.tag;
    int agent = from;
    try {
      for (; agent < to; agent++) {
        values[agent - from] =
            Tags.isOwned(tags[agent])
                ? value.applyAsDouble(PACKER.read(words, agent * WIDTH, references, agent))
                : 0;
      }
    } catch (Throwable e) {
      throw ModelFault.of(
          e, "in step " + step + ", observing " + sum.species().name() + " " + live.id[agent]);
    }
    return to - from;
  }

  @Override
  public int runCells(Sum.OverSpecies sum, Tile tile, int columns, int rows, double[] values) {
    ToDoubleFunction<Record> value = sum.value();
    Object cells = tile.array();
    int end = rows * Tile.SIDE;
    for (int place = 0; place < end; place++) {
      if (columns < Tile.SIDE && (place & (Tile.SIDE - 1)) >= columns) {
        values[place] = 0;
      } else {
        values[place] = value.applyAsDouble(TileTemplate.read(cells, place));
      }
    }
    return end;
  }
}
