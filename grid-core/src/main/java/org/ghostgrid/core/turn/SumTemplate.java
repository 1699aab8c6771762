package org.ghostgrid.core.turn;

import java.util.function.ToDoubleFunction;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.codec.Tile;
import org.ghostgrid.core.math.ExactSum;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.Sum;
import org.ghostgrid.core.store.Columns;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.work.Specialiser;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.RealCell;

/** The loops of one function that a model sums; see {@link Specialiser}. */
public final class SumTemplate implements Summation.Loop {
  private static final Packer PACKER = Specialiser.constant(SumTemplate.class, 0, Packer.class);
  private static final int WIDTH = PACKER.width();

  @Override
  public void addAgents(
      Sum.OverSpecies sum, Columns live, int from, int to, ExactSum total, long step) {
    ToDoubleFunction<Record> value = sum.value();
    long[] words = live.words;
    Object[] references = live.references;
    int[] tags = live.tag;
    int agent = from;
    try {
      for (; agent < to; agent++) {
        if (Tags.isOwned(tags[agent])) {
          total.add(value.applyAsDouble(PACKER.read(words, agent * WIDTH, references, agent)));
        }
      }
    } catch (Throwable e) {
      throw ModelFault.of(
          e, "in step " + step + ", observing " + sum.species().name() + " " + live.id[agent]);
    }
  }

  @Override
  public void addCells(Sum.OverSpecies sum, Tile tile, int columns, int rows, ExactSum total) {
    ToDoubleFunction<Record> value = sum.value();
    for (int place = 0; place < rows * Tile.SIDE; place++) {
      if ((place & (Tile.SIDE - 1)) >= columns) {
        continue;
      }
      total.add(
          tile instanceof Tile.OfInts ints
              ? value.applyAsDouble(new IntCell(ints.cells()[place]))
              : value.applyAsDouble(new RealCell(((Tile.OfReals) tile).cells()[place])));
    }
  }
}
