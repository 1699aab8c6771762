package org.ghostgrid.oracle;

import java.util.List;
import java.util.Map;
import org.ghostgrid.core.report.AgentRow;

/**
 * What a run shows. Records compare doubles by their bits, so equal histories are equal to the bit.
 *
 * @param lines one per step, from step 0
 * @param agents the final state, by species and then by id
 * @param layers the final cells by layer's name, row after row from the lowest y
 */
public record History(
    List<Line> lines,
    List<AgentRow> agents,
    Map<String, List<Double>> layers,
    long dropped,
    long undelivered) {
  /** The counts and observations after one step. */
  public record Line(long step, List<Long> counts, List<Double> observations) {}
}
