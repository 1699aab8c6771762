package org.ghostgrid.core.decide;

import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.layer.store.TileTemplate;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.Specialiser;
import org.ghostgrid.model.Grouping;

/** The {@link BlockScan.Loop} of one function; see {@link Specialiser}. */
public final class ScanTemplate implements BlockScan.Loop {
  private static final Packer PACKER = Specialiser.constant(ScanTemplate.class, 0, Packer.class);
  private static final Object KIND = Specialiser.constant(ScanTemplate.class, 1, Object.class);
  private static final int WIDTH = PACKER.width();
  private static final boolean TESTS = KIND.equals(Predicate.class);
  private static final boolean GROUPS = KIND.equals(Grouping.class);

  private static final boolean WHOLE = KIND.equals(ToIntFunction.class);

  @Override
  public void run(Object function, SpeciesStore store, int block, double[] values) {
    Columns live = store.live();
    if (store.species() instanceof LayerPlan<?> layer) {
      runCells(
          function,
          layer,
          LayerPlan.tileWithId(live.id[block]),
          ((Tile) live.references[block]).array(),
          values);
    } else {
      runAgents(function, live, block * BlockScan.SIZE, values);
    }
  }

  @Override
  @SuppressWarnings("unchecked")
  public long runTest(Object function, SpeciesStore store, int block, int first, long units) {
    Predicate<Record> test = (Predicate<Record>) function;
    Columns live = store.live();
    Object cells =
        store.species() instanceof LayerPlan ? ((Tile) live.references[block]).array() : null;
    long passed = 0;
    for (long left = units; left != 0; left &= left - 1) {
      int bit = Long.numberOfTrailingZeros(left);
      int agent = block * BlockScan.SIZE + first + bit;
      // A call for each kind, since the JIT allocates a record that may come from several places.
      boolean passes =
          cells == null
              ? test.test(PACKER.read(live.words, agent * WIDTH, live.references, agent))
              : test.test(TileTemplate.read(cells, first + bit));
      passed |= (passes ? 1L : 0L) << bit;
    }
    return passed;
  }

  private static void runAgents(Object function, Columns live, int first, double[] values) {
    long[] words = live.words;
    Object[] references = live.references;
    for (int k = 0; k < BlockScan.SIZE; k++) {
      if (!Double.isNaN(values[k])) {
        int agent = first + k;
        Record state = PACKER.read(words, agent * WIDTH, references, agent);
        values[k] = apply(function, state, GROUPS ? live.x[agent] : 0, GROUPS ? live.y[agent] : 0);
      }
    }
  }

  private static void runCells(
      Object function, LayerPlan<?> layer, int number, Object cells, double[] values) {
    int column = layer.firstColumn(number);
    int row = layer.firstRow(number);
    for (int place = 0; place < BlockScan.SIZE; place++) {
      if (!Double.isNaN(values[place])) {
        double x = GROUPS ? layer.grid().columns().centre(column + (place & (Tile.SIDE - 1))) : 0;
        double y = GROUPS ? layer.grid().rows().centre(row + (place >> Tile.SHIFT)) : 0;
        values[place] = apply(function, TileTemplate.read(cells, place), x, y);
      }
    }
  }

  @SuppressWarnings("unchecked")
  private static double apply(Object function, Record state, double x, double y) {
    if (TESTS) {
      // All ones are a NaN. A choice of two longs needs no branch, which could only be guessed at.
      return Double.longBitsToDouble(((Predicate<Record>) function).test(state) ? 0L : -1L);
    }
    if (WHOLE) {
      return ((ToIntFunction<Record>) function).applyAsInt(state);
    }
    return GROUPS
        ? ((Grouping<Record>) function).groupOf(state, x, y)
        : ((ToDoubleFunction<Record>) function).applyAsDouble(state);
  }
}
