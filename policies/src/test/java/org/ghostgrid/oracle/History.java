package org.ghostgrid.oracle;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Recorder.LinkRow;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.RealCell;

/**
 * What a run shows. Records compare doubles by their bits, so equal histories are equal to the bit.
 *
 * @param lines one per step, from step 0
 * @param agents the final state, by species and then by id
 * @param layers the final cells by layer's name, row after row from the lowest y
 * @param links the final ones by network's name, in order of source, target and weight
 */
public record History(
    List<Line> lines,
    List<AgentRow> agents,
    Map<String, List<Double>> layers,
    Map<String, List<LinkRow>> links,
    Dropped dropped,
    long undelivered) {
  /** What went to the dead. */
  public record Dropped(long requests, long messages, long links) {}

  /** The counts and observations after one step, and its events and histograms as text. */
  public record Line(
      long step, List<Long> counts, List<Double> observations, List<String> tables) {}

  /** A cell's number, or a hash of its record. */
  public static double cell(Record state) {
    return state instanceof IntCell || state instanceof RealCell
        ? LayerPlan.valueOf(state)
        : state.toString().hashCode();
  }

  public static String event(String table, long id, Record event) {
    return table + " " + id + " " + event;
  }

  public static String histogram(String name, long[] counts) {
    return name + " " + Arrays.toString(counts);
  }
}
