package org.ghostgrid.core.select;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.core.decide.BlockScan;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.PoolPlan;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.ArrayGrowth;

/**
 * The weights of this peer's members of a pool, by {@linkplain BlockScan unit}, and 0 for the rest.
 */
final class OwnWeights {
  private static final int WORDS = BlockScan.SIZE / Long.SIZE;

  private final SpeciesStore store;
  private final BlockScan scan;
  private double[] weights = new double[0];

  /**
   * A bit for each that has changed since the registrars were told, in this stage or an earlier.
   */
  private long[] changed = new long[0];

  OwnWeights(SpeciesStore store, ToDoubleFunction<?> weight) {
    this.store = store;
    scan = new BlockScan(store, weight, ToDoubleFunction.class);
  }

  void resize(int blocks) {
    if (changed.length != WORDS * blocks) {
      weights =
          Arrays.copyOf(
              weights,
              ArrayGrowth.checked(
                  (long) BlockScan.SIZE * blocks, "members of one pool with weights"));
      changed = Arrays.copyOf(changed, WORDS * blocks);
    }
  }

  /** Weighs those of a block that have a bit among the members. */
  void weigh(int block, long[] members, long step) {
    int first = BlockScan.SIZE * block;
    double[] values = new double[BlockScan.SIZE];
    Arrays.setAll(values, k -> isSet(members, first + k) ? 0 : Double.NaN);
    scan.run(block, values, step);
    for (int unit = first; unit < first + BlockScan.SIZE; unit++) {
      double weight = isSet(members, unit) ? values[unit - first] : 0;
      if (!PoolPlan.isWeight(weight)) {
        throw ModelFault.of(
            PoolPlan.badWeight(store.species(), BlockScan.idOf(store, unit), weight),
            "in step " + step);
      }
      changed[unit / Long.SIZE] |= (weight == weights[unit] ? 0L : 1L) << unit;
      weights[unit] = weight;
    }
  }

  private static boolean isSet(long[] bits, int unit) {
    return (bits[unit / Long.SIZE] >>> unit & 1) != 0;
  }

  /** Adds the members whose weights have changed to some bits, and forgets that they have. */
  void takeChanged(long[] members, long[] bits) {
    for (int word = 0; word < bits.length; word++) {
      bits[word] |= changed[word] & members[word];
    }
    Arrays.fill(changed, 0);
  }

  /** Gives a row the weights from a unit on. */
  void fill(MemberRows rows, int row, int first) {
    for (int place = 0; place < rows.weights; place++) {
      rows.setWeight(row, place, weights[first + place]);
    }
  }
}
