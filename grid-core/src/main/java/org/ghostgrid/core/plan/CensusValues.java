package org.ghostgrid.core.plan;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Species;

/** The whole world's counts, measures and globals after one step. */
public final class CensusValues implements Census {
  private final long step;
  private final long[] counts;
  private final double[] sums;
  private final double[] statistics;
  private final Record[] globals;
  private boolean hasGivenTally;

  /** Keeps the arrays, which are indexed by species and by the slots of sums and statistics. */
  public CensusValues(
      long step, long[] counts, double[] sums, double[] statistics, List<Record> globals) {
    this.step = step;
    this.counts = counts;
    this.sums = sums;
    this.statistics = statistics;
    this.globals = globals.toArray(Record[]::new);
  }

  @Override
  public long step() {
    return step;
  }

  @Override
  public long count(Species<?> species) {
    // Only the census of a zone counts cells.
    return species instanceof LayerPlan<?> layer && layer.index() >= counts.length
        ? layer.grid().cells()
        : counts[SpeciesPlan.of(species).index()];
  }

  double sum(Sum sum) {
    if (sum instanceof Sum.OfTally && !hasGivenTally) {
      hasGivenTally = true;
    }
    return sums[sum.slot()];
  }

  boolean hasGivenTally() {
    return hasGivenTally;
  }

  double statistic(int slot) {
    return statistics[slot];
  }

  Record global(int index) {
    return globals[index];
  }

  /** The sums, and then the statistics. */
  public List<Double> measures() {
    return DoubleStream.concat(DoubleStream.of(sums), DoubleStream.of(statistics)).boxed().toList();
  }

  public List<Record> globals() {
    return List.of(globals);
  }

  /** Gives each global its next value, before the census is shown to anyone else. */
  public void advanceGlobals(Plan plan) {
    plan.globals().forEach(global -> globals[global.index()] = global.after(this));
  }

  public void write(Output out) {
    out.writeVarLong(step, true);
    out.writeLongs(counts, 0, counts.length, true);
    out.writeDoubles(sums, 0, sums.length);
    out.writeDoubles(statistics, 0, statistics.length);
    for (Record global : globals) {
      RecordCodec.encode(out, global);
    }
  }

  public static CensusValues read(Input in, Plan plan) {
    return new CensusValues(
        in.readVarLong(true),
        in.readLongs(plan.species().size(), true),
        in.readDoubles(plan.sums().size()),
        in.readDoubles(plan.statistics()),
        plan.globals().stream().map(global -> global.codec().read(in)).toList());
  }

  @Override
  public String toString() {
    return "the census after step %s, with counts %s".formatted(step, Arrays.toString(counts));
  }
}
