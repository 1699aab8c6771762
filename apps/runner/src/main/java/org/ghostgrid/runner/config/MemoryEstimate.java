package org.ghostgrid.runner.config;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.space.Axis;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.space.Tiling;
import org.ghostgrid.core.start.Population;

/**
 * What each peer holds at the start. Strings, lists and boxes may be shared between agents, so they
 * are not counted, and neither are births.
 */
public record MemoryEstimate(List<Share> peers) {
  private static final int ARRAY_BYTES_PER_AGENT = 82;
  private static final int OBJECT_HEADER_BYTES = 12;

  /** One peer's part. */
  public record Share(double agents, double ghosts, double bytes) {}

  static MemoryEstimate of(
      Plan plan, Tiling tiling, List<Population> populations, OptionalDouble ghostDepth) {
    double[] depths =
        plan.species().stream()
            .mapToDouble(
                one -> Math.min(plan.longestSight(one), ghostDepth.orElse(Double.MAX_VALUE)))
            .toArray();
    long[] sizes = plan.species().stream().mapToLong(MemoryEstimate::bytesPerAgent).toArray();
    List<Share> shares = new ArrayList<>();
    for (Rect slice : tiling.slices()) {
      double agents = 0;
      double held = 0;
      double bytes = 0;
      for (Population population : slice.isEmpty() ? List.<Population>of() : populations) {
        double seen = within(tiling.space(), slice.grown(depths[population.species()]), population);
        agents += within(tiling.space(), slice, population);
        held += seen;
        bytes += seen * sizes[population.species()];
      }
      shares.add(new Share(agents, Math.max(0, held - agents), bytes));
    }
    return new MemoryEstimate(List.copyOf(shares));
  }

  public double totalBytes() {
    return peers.stream().mapToDouble(Share::bytes).sum();
  }

  public int largestPeer() {
    int largest = 0;
    for (int peer = 1; peer < peers.size(); peer++) {
      largest = peers.get(peer).bytes > peers.get(largest).bytes ? peer : largest;
    }
    return largest;
  }

  /** The old state and the new one are both alive during a stage. */
  private static long bytesPerAgent(SpeciesPlan<?> species) {
    long bytes = OBJECT_HEADER_BYTES;
    for (RecordComponent component : species.codec().type().getRecordComponents()) {
      bytes +=
          switch (component.getType().getName()) {
            case "double", "long" -> 8;
            case "short", "char" -> 2;
            case "byte", "boolean" -> 1;
            default -> 4;
          };
    }
    return ARRAY_BYTES_PER_AGENT + 2 * ((bytes + 7) / 8 * 8);
  }

  private static double within(Space space, Rect area, Population population) {
    Rect region = population.region();
    return population.count()
        * part(space.horizontal(), area.x0(), area.x1(), region.x0(), region.x1())
        * part(space.vertical(), area.y0(), area.y1(), region.y0(), region.y1());
  }

  /** How much of {@code [low, high)} lies in {@code [from, to)}, which may pass a wrapped edge. */
  private static double part(Axis axis, double from, double to, double low, double high) {
    double common = 0;
    for (int turn = axis.wraps() ? -1 : 0; turn <= (axis.wraps() ? 1 : 0); turn++) {
      double shift = turn * axis.length();
      common += Math.max(0, Math.min(to + shift, high) - Math.max(from + shift, low));
    }
    return Math.min(1, common / (high - low));
  }
}
