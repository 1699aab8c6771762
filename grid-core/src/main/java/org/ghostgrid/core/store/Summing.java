package org.ghostgrid.core.store;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.core.codec.Tile;
import org.ghostgrid.core.math.ExactSum;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.Sum;
import org.ghostgrid.model.IntCell;

/** Adds own agents, or the cells of own tiles, to the model's sums over them. */
public final class Summing {
  /** Integers from 0 up to this are counted, and the model's function is called once for each. */
  private static final int SMALL = 256;

  private final List<Sum.OverSpecies> sums;
  private final IntFunction<ExactSum> totalOfSlot;
  private final long step;

  /** Takes the sums over one species. */
  public Summing(List<Sum.OverSpecies> sums, IntFunction<ExactSum> totalOfSlot, long step) {
    this.sums = sums;
    this.totalOfSlot = totalOfSlot;
    this.step = step;
  }

  public void add(Columns live, int from, int to) {
    if (!sums.isEmpty() && sums.get(0).species() instanceof LayerPlan<?> layer) {
      try {
        addTiles(layer, live, from, to);
      } catch (Throwable e) {
        throw ModelFault.of(e, "in step " + step + ", observing " + layer.name());
      }
    } else {
      if (!sums.isEmpty()) {
        live.touch(from, to);
      }
      sums.forEach(sum -> addAgents(sum, live, from, to));
    }
  }

  private void addAgents(Sum.OverSpecies sum, Columns live, int from, int to) {
    ToDoubleFunction<Record> value = sum.value();
    ExactSum total = totalOfSlot.apply(sum.slot());
    int agent = from;
    try {
      for (; agent < to; agent++) {
        if (Tags.isOwned(live.tag[agent])) {
          total.add(value.applyAsDouble(live.stateAt(agent)));
        }
      }
    } catch (Throwable e) {
      throw ModelFault.of(
          e, "in step " + step + ", observing " + sum.species().name() + " " + live.id[agent]);
    }
  }

  private void addTiles(LayerPlan<?> layer, Columns live, int from, int to) {
    // Four counts per value, since neighbours are often equal and would wait on one another.
    int[] counts = new int[4 * SMALL];
    for (int index = from; index < to; index++) {
      if (Tags.isOwned(live.tag[index])) {
        int tile = LayerPlan.tileWithId(live.id[index]);
        addTile(live.state[index], layer.columnsIn(tile), layer.rowsIn(tile), counts);
      }
    }
    for (int value = 0; value < SMALL; value++) {
      int count =
          counts[4 * value] + counts[4 * value + 1] + counts[4 * value + 2] + counts[4 * value + 3];
      for (int k = 0; count > 0 && k < sums.size(); k++) {
        totalOfSlot
            .apply(sums.get(k).slot())
            .add(sums.get(k).value().applyAsDouble(new IntCell(value)), count);
      }
    }
  }

  private void addTile(Object tile, int columns, int rows, int[] counts) {
    if (columns == Tile.SIDE && tile instanceof Tile.OfInts ints && isSmall(ints.cells())) {
      int[] cells = ints.cells();
      for (int place = 0; place < rows * Tile.SIDE; place++) {
        counts[4 * cells[place] + (place & 3)]++;
      }
      return;
    }
    for (Sum.OverSpecies sum : sums) {
      ExactSum total = totalOfSlot.apply(sum.slot());
      for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
          total.add(
              sum.value()
                  .applyAsDouble(LayerPlan.stateOf(tile, LayerPlan.placeInTile(column, row))));
        }
      }
    }
  }

  private static boolean isSmall(int[] cells) {
    int bits = 0;
    for (int cell : cells) {
      bits |= cell;
    }
    return (bits & -SMALL) == 0;
  }
}
