package org.ghostgrid.core.plan;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Species;

/** The whole world's counts and sums after one step. */
public final class CensusValues implements Census {
  private final long step;
  private final long[] counts;
  private final double[] sums;

  /** Keeps the arrays, which are indexed by species and by {@link Sum#slot}. */
  public CensusValues(long step, long[] counts, double[] sums) {
    this.step = step;
    this.counts = counts;
    this.sums = sums;
  }

  @Override
  public long step() {
    return step;
  }

  @Override
  public long count(Species<?> species) {
    return species instanceof LayerPlan<?> layer
        ? layer.grid().cells()
        : counts[SpeciesPlan.of(species).index()];
  }

  public double sum(int slot) {
    return sums[slot];
  }

  public void write(Output out) {
    out.writeVarLong(step, true);
    out.writeLongs(counts, 0, counts.length, true);
    out.writeDoubles(sums, 0, sums.length);
  }

  public static CensusValues read(Input in, int species, int sums) {
    return new CensusValues(
        in.readVarLong(true), in.readLongs(species, true), in.readDoubles(sums));
  }
}
