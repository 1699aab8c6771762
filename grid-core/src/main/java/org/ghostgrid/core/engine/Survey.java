package org.ghostgrid.core.engine;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.List;
import java.util.stream.Stream;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.math.Exact;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.report.PeerStats;

/**
 * One peer's word to peer 0 on its agents, and on what it did since its last survey.
 *
 * @param counts by species
 * @param sums by slot
 */
record Survey(List<Long> counts, List<Exact> sums, PeerStats stats, long maxSpread) {
  private static final RecordCodec STATS = RecordCodec.of(PeerStats.class);

  void write(Output out) {
    counts.forEach(count -> out.writeVarLong(count, false));
    sums.forEach(sum -> sum.write(out));
    STATS.write(out, stats);
    out.writeVarLong(maxSpread, true);
  }

  static Survey read(Input in, Plan plan) {
    return new Survey(
        Stream.generate(() -> in.readVarLong(false)).limit(plan.species().size()).toList(),
        Stream.generate(() -> Exact.read(in)).limit(plan.sums().size()).toList(),
        (PeerStats) STATS.read(in),
        in.readVarLong(true));
  }
}
